package dev.ninelives.harness.internal.crash;

import java.util.Locale;

/**
 * What a power loss can do to files.
 *
 * @param fileSystem which changes of names survive
 * @param blockBytes the size of the pieces of a file that are kept or lost whole
 * @param statesPerPoint the most crash states that a crash point may have for all to be tried
 */
public record Disk(FileSystem fileSystem, int blockBytes, int statesPerPoint) {
  public static final Disk USUAL = new Disk(FileSystem.JOURNALED, 4096, 64);

  /** Returns words such as {@code a journaled file system with blocks of 4096 bytes}. */
  public String describe() {
    return "a "
        + fileSystem.name().toLowerCase(Locale.ROOT)
        + " file system with blocks of "
        + blockBytes
        + " bytes";
  }

  /** The values of the key {@code crashes.filesystem}. */
  public enum FileSystem {
    /** Changes of names last in the order in which they were made, as on ext4 and XFS. */
    JOURNALED,
    /** Only flushing a folder keeps the changes in it. */
    POSIX
  }
}
