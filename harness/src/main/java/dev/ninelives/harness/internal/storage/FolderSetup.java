package dev.ninelives.harness.internal.storage;

import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.nio.file.Path;
import java.util.List;

/**
 * Where the trials of one file workload get their folders.
 *
 * @param root holds a folder for each batch, and has no symbolic link in its path
 * @param prepared what every trial starts with
 * @param atHome whether trials run one at a time, and all in the folder in which that was made
 * @param power what a power loss leaves of it
 */
public record FolderSetup(Path root, FolderImage prepared, boolean atHome, PowerModel power) {
  /** Says what power losses do to a folder. */
  public interface PowerModel {
    /** Returns the outcome of a loss that follows a trace, from its start. */
    Left after(List<Entry> entries, Loss loss);
  }

  /** A crash state, and the loss that left it, with every lost step named. */
  public record Left(FolderImage folder, Loss loss) {}

  /** Returns the batch of {@code prepare}, and of every trial that runs alone. */
  public static Path home(Path root) {
    return root.resolve("home");
  }

  public FolderSetup withAtHome(boolean home) {
    return new FolderSetup(root, prepared, home, power);
  }
}
