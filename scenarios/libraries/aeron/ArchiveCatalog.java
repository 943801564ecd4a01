package io.aeron.archive; // Catalog is private to this package

import static io.aeron.archive.ArchiveTool.VerifyOption.APPLY_CHECKSUM;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import io.aeron.archive.checksum.Checksums;
import java.nio.file.Path;
import java.util.Set;
import org.agrona.concurrent.SystemEpochClock;

/**
 * An archive lists its recordings in a catalog, which each start repairs. These are the calls that
 * the archive makes, with checksums and its strongest sync level.
 */
public final class ArchiveCatalog implements FileWorkload {
  private static final String CRC = "io.aeron.archive.checksum.Crc32";

  private final int earlier;
  private final boolean verify;

  public ArchiveCatalog(Parameters parameters) {
    earlier = parameters.integer("earlier-recordings", -1); // with -1 there is no catalog yet
    verify = parameters.flag("verify", false);
  }

  @Override
  public void prepare(Path folder) {
    if (earlier >= 0) {
      try (Catalog catalog = start(folder)) {
        for (int i = 0; i < earlier; i++) {
          catalog.recordingStopped(add(catalog), 0, 1);
        }
      }
    }
  }

  @Override
  public void run(Life life, Path folder) {
    try (Catalog catalog = start(folder)) {
      long id = add(catalog);
      life.acknowledge(id);
      catalog.recordingStopped(id, 0, 1);
    }
  }

  @Override
  public void audit(Life life, Path folder) {
    start(folder).close();
    if (verify) {
      ArchiveTool.verify(System.out, folder.toFile(), Set.of(APPLY_CHECKSUM), CRC, file -> true);
    }
    try (Catalog catalog = start(folder)) {
      for (Object id : life.acknowledged()) {
        assert catalog.hasRecording((Long) id) : "recording " + id + " is lost";
      }
    }
  }

  static Catalog start(Path folder) {
    return new Catalog(
        folder.toFile(), null, 2, 1024, SystemEpochClock.INSTANCE, Checksums.crc32(), null);
  }

  static long add(Catalog catalog) {
    return catalog.addNewRecording(0, 1, 0, 1 << 16, 1 << 16, 1408, 1, 1, "ipc", "ipc", "ipc");
  }
}
