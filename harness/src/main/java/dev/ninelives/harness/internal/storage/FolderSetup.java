package dev.ninelives.harness.internal.storage;

import java.nio.file.Path;

/**
 * Where the trials of one file workload get their folders.
 *
 * @param root holds a folder for each batch, and has no symbolic link in its path
 * @param prepared what every trial starts with
 * @param atHome whether trials run one at a time, and all in the folder in which that was made
 */
public record FolderSetup(Path root, FolderImage prepared, boolean atHome) {
  /** Returns the batch of {@code prepare}, and of every trial that runs alone. */
  public static Path home(Path root) {
    return root.resolve("home");
  }

  public FolderSetup withAtHome(boolean home) {
    return new FolderSetup(root, prepared, home);
  }
}
