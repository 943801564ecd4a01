package io.aeron.archive; // Catalog is private to this package

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import io.aeron.archive.codecs.RecordingState;
import java.nio.file.Path;

/** Compaction drops only the recordings that are no longer valid. */
public final class CatalogCompaction implements FileWorkload {
  @Override
  public void prepare(Path folder) {
    try (Catalog catalog = ArchiveCatalog.start(folder)) {
      catalog.recordingStopped(ArchiveCatalog.add(catalog), 0, 1);
      catalog.changeState(ArchiveCatalog.add(catalog), RecordingState.DELETED);
    }
  }

  @Override
  public void run(Life life, Path folder) {
    ArchiveTool.compact(System.out, folder.toFile());
  }

  /** An operator's next move is to run the tool again. */
  @Override
  public void recover(Life life, Path folder) {
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) {
    try (Catalog catalog = ArchiveCatalog.start(folder)) {
      assert catalog.hasRecording(0) : "a valid recording is lost";
    }
  }
}
