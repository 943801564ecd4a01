package dev.ninelives.harness.internal.storage;

import dev.ninelives.harness.internal.base.InconclusiveException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private temporary folder for regions, sockets and compiled classes. Its owner holds a lock in
 * it, so a folder whose lock is free was left by a command that was killed, and the next one clears
 * it.
 */
public final class WorkFolder implements AutoCloseable {
  private static final String PREFIX = "ninelives-";
  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
  private static final String LOCK = "ninelives.lock";

  /** The path of a Unix socket has at most 104 bytes, and this leaves room for ours. */
  private static final int MAX_PARENT_BYTES = 50;

  private static final Pattern NETWORK =
      Pattern.compile("nfs.*|cifs|smb.*|lustre|gpfs|beegfs|ceph|panfs|afs|9p|wekafs|fuse\\..*");

  private static final long LEAST_BYTES_IN_MEMORY = 1L << 30;

  private final Path path;
  private final FileChannel lock;
  private final AtomicLong names = new AtomicLong();

  /** Makes one under {@code TMPDIR}, or else Java's temporary folder. */
  public WorkFolder() {
    this(parent());
  }

  /**
   * Makes one in memory, where a flush costs nothing, or returns null if there is too little room
   * there.
   */
  public static @Nullable WorkFolder inMemory() {
    File shared = new File("/dev/shm");
    return shared.canWrite() && shared.getUsableSpace() >= LEAST_BYTES_IN_MEMORY
        ? new WorkFolder(shared.toPath())
        : null;
  }

  private WorkFolder(Path parent) {
    try {
      path = Files.createTempDirectory(parent, OWN_PREFIX);
      Path draft = path.resolve(LOCK + ".draft");
      lock = FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock.lock();
      Files.move(draft, path.resolve(LOCK));
    } catch (IOException e) {
      throw new InconclusiveException("cannot make a work folder in " + parent, e);
    }
    clearAbandoned(parent);
  }

  public Path path() {
    return path;
  }

  /** Returns a path in the folder that was never returned before. */
  public Path newPath(String kind) {
    return path.resolve(kind + names.incrementAndGet());
  }

  @Override
  public void close() {
    delete(path);
    try {
      lock.close();
    } catch (IOException expected) {
      // The lock goes with the process at the latest.
    }
  }

  /** Deletes a file or a tree as far as it can, and follows no link. The lock goes last. */
  public static void delete(Path target) {
    try {
      if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
        try (Stream<Path> children = Files.list(target)) {
          children.sorted(Comparator.comparing(c -> c.endsWith(LOCK))).forEach(WorkFolder::delete);
        }
      }
      Files.deleteIfExists(target);
    } catch (IOException | UncheckedIOException expected) {
      // What is left is cleared by a later command.
    }
  }

  private static Path parent() {
    String chosen = System.getenv("TMPDIR");
    Path parent =
        Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen)
            .toAbsolutePath();
    boolean fits = parent.toString().getBytes(StandardCharsets.UTF_8).length <= MAX_PARENT_BYTES;
    return fits && !isOnNetwork(parent) ? parent : Path.of("/tmp");
  }

  /** A mapping on a network file system is not coherent, so regions must stay off those. */
  private static boolean isOnNetwork(Path folder) {
    try {
      return !folder.equals(Path.of("/tmp"))
          && NETWORK.matcher(Files.getFileStore(folder).type()).matches();
    } catch (IOException e) {
      return false;
    }
  }

  private void clearAbandoned(Path parent) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "[0-9]*-*")) {
      for (Path folder : folders) {
        // Closing any channel to a file drops this process's lock on it, so ours are not tried.
        if (!folder.getFileName().toString().startsWith(OWN_PREFIX)) {
          clearIfAbandoned(folder);
        }
      }
    } catch (IOException | DirectoryIteratorException expected) {
      // Tidying up is no reason to fail.
    }
  }

  private void clearIfAbandoned(Path folder) {
    synchronized (WorkFolder.class) {
      try (FileChannel theirs = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
        if (Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))
            && theirs.tryLock() != null) {
          delete(folder);
        }
      } catch (IOException expected) {
        // It is another user's, is not one of ours, or has just gone.
      }
    }
  }
}
