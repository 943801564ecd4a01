package dev.ninelives.harness.internal.storage;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.wire.TrialFolders;
import java.io.IOException;
import java.nio.file.Path;

/** A folder for each trial of a batch. */
public final class FolderStorage implements BatchStorage {
  private final FolderSetup setup;
  private final WorkFolder work;
  private final Path path;
  private final boolean alone;

  /**
   * A trial that runs {@code alone} has the path that {@code prepare} had, and the fullest checks.
   */
  public FolderStorage(FolderSetup setup, WorkFolder work, boolean alone) {
    this.setup = setup;
    this.work = work;
    this.alone = alone;
    path =
        alone || setup.atHome()
            ? FolderSetup.home(setup.root())
            : setup.root().resolve(work.newPath("batch").getFileName());
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public TrialStorage slice(int number) {
    return slice(number, setup.prepared());
  }

  /** Returns the storage of a trial that starts with these contents. */
  public TrialStorage slice(int number, FolderImage start) {
    return new TrialFolder(TrialFolders.of(path, number), start, setup.power(), work, alone);
  }

  @Override
  public void close() {
    WorkFolder.delete(path);
  }

  /** Writes an image into the work folder, and returns where. */
  public static Path keep(FolderImage kept, WorkFolder work) {
    Path copy = work.newPath("folder");
    try {
      RealFolders.write(kept, copy);
      return copy;
    } catch (IOException e) {
      throw new InconclusiveException("cannot keep a trial's folder", e);
    }
  }
}
