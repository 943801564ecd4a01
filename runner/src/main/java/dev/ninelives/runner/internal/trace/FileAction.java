package dev.ninelives.runner.internal.trace;

import java.util.Arrays;

/**
 * What one step does in a trial's folder.
 *
 * @param type which kind of access
 * @param path the name that it concerns, from the folder, which itself is {@code .}
 * @param target the other name of a rename or a link, or else the empty string
 * @param file which file that is, whatever its names, or {@link #NO_FILE}. A worker gives the
 *     inode, and the harness replaces that with a number which is the same in every trial.
 * @param offset where in the file
 * @param length how many bytes it asks for, or the new length for {@link Type#TRUNCATE}
 * @param data what it wrote, which is less than it asked for if a kill tore it
 */
public record FileAction(
    Type type, String path, String target, long file, long offset, long length, Bytes data) {
  public static final long NO_FILE = -1;

  /**
   * Linux copies a write call into the page cache a page at a time, and a kill stops it between.
   */
  public static final int PAGE_BYTES = 4096;

  /** The kinds of access. */
  public enum Type {
    /** From a mapping. A compare-and-swap that fails is one too. */
    LOAD(false),
    READ(false),
    /** At whether a name exists, or how long its file is. A call that fails is one too. */
    LOOK(false),
    LIST(false),
    /** A try for a lock that another process holds. */
    LOCK_REFUSED(false),
    /** Of one value into a mapping, by a plain or an atomic access. */
    STORE(true),
    /** A bulk copy or fill into a mapping. */
    COPY(true),
    WRITE(true),
    /** A write call on a file that was opened in a synchronous mode, and so is flushed at once. */
    SYNC_WRITE(true),
    TRUNCATE(true),
    CREATE(true),
    MAKE_FOLDER(true),
    /** Makes {@code path} a symbolic link that holds {@code target}. */
    SYMLINK(true),
    /** Gives the file at {@code path} the further name {@code target}. */
    LINK(true),
    /** Moves {@code path} to {@code target}, over whatever is there. */
    RENAME(true),
    DELETE(true),
    /** Of a whole file, or of a folder's names. */
    FLUSH(true),
    /** Of a part of a mapping. */
    FLUSH_RANGE(true),
    LOCK(true),
    UNLOCK(true);

    private final boolean changes;

    Type(boolean changes) {
      this.changes = changes;
    }

    /** Says whether it changes something: bytes, names, locks or what is durable. */
    public boolean changes() {
      return changes;
    }
  }

  /** Returns an action on a name. */
  public static FileAction onName(Type type, String path, String target, long file) {
    return new FileAction(type, path, target, file, 0, 0, Bytes.NONE);
  }

  /** Says whether it puts {@link #data} into its file. */
  public boolean writesBytes() {
    return type == Type.STORE || type == Type.COPY || type == Type.WRITE || type == Type.SYNC_WRITE;
  }

  /** Says whether a kill stopped it part of the way. */
  public boolean isTorn() {
    return writesBytes() && data.length() < length;
  }

  /**
   * Returns the multiple of an offset at which a kill can tear such an action, or 0 if none can.
   */
  public static int tearsAt(Type type) {
    return type == Type.COPY
        ? Long.BYTES
        : type == Type.WRITE || type == Type.SYNC_WRITE ? PAGE_BYTES : 0;
  }

  /** Returns the same, as a kill after so many of its bytes leaves it. */
  public FileAction tornAfter(int bytes) {
    return new FileAction(
        type, path, target, file, offset, length, new Bytes(Arrays.copyOf(data.array(), bytes)));
  }

  public FileAction onFile(long other, String name) {
    return new FileAction(type, name, target, other, offset, length, data);
  }
}
