package dev.ninelives.objects.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Creates a file whole or not at all: it is written as a draft, and then linked under its name.
 *
 * <p>Drafts lie in a hidden folder beside the file, so that one look tells whether a kill has left
 * any. Removing a draft is always safe: a writer that loses its own finds the file, or starts
 * again.
 */
final class Drafts {
  private static final String SUFFIX = ".draft";
  private static final int MOST_ATTEMPTS = 100;
  private static final int MOST_NAME_CHARACTERS = 60;

  private final Path file;
  private final Path folder;
  private final boolean flushes;

  /** If it {@code flushes} a draft before linking it, a power loss cannot leave a part either. */
  Drafts(Path file, boolean flushes) {
    this.file = file;
    this.flushes = flushes;
    String name = String.valueOf(file.getFileName());
    String brief =
        name.length() > MOST_NAME_CHARACTERS ? Integer.toHexString(name.hashCode()) : name;
    folder = file.toAbsolutePath().resolveSibling("." + brief + ".drafts");
  }

  /** Gives the file this head and then zeroes, unless another process creates it first. */
  void create(ByteBuffer head, long lengthBytes) throws IOException {
    sweep(); // Or a creator that is killed every time would fill the disk.
    for (int attempt = 1; !Files.exists(file, LinkOption.NOFOLLOW_LINKS); attempt++) {
      makeFolder();
      try {
        writeAndLink(head, lengthBytes);
      } catch (NoSuchFileException swept) {
        if (attempt == MOST_ATTEMPTS) {
          throw new IOException(
              file + " cannot be created: its drafts vanish from " + folder, swept);
        }
      } finally {
        sweep();
      }
    }
  }

  /** Removes the drafts of dead processes, or all of them once the file exists. */
  void sweep() {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    boolean created = Files.exists(file);
    try {
      try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder)) {
        for (Path draft : drafts) {
          String name = draft.getFileName().toString();
          if (name.endsWith(SUFFIX) && (created || !writerIsAlive(name))) {
            Files.deleteIfExists(draft);
          }
        }
      }
      Files.delete(folder);
    } catch (IOException | DirectoryIteratorException expected) {
      // Somebody is writing a draft, or has swept already. The next to open the file tries again.
    }
  }

  private void makeFolder() throws IOException {
    try {
      Files.createDirectory(folder);
    } catch (FileAlreadyExistsException expected) {
      // All creators share it.
    } catch (NoSuchFileException e) {
      throw new IOException(file + " cannot be created: its folder does not exist", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + " cannot be created: its folder is not writable", e);
    }
  }

  private void writeAndLink(ByteBuffer head, long lengthBytes) throws IOException {
    Path draft = Files.createTempFile(folder, ProcessHandle.current().pid() + "-", SUFFIX);
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        OutputStream out = Channels.newOutputStream(channel);
        out.write(head.array(), head.arrayOffset(), head.limit());
        byte[] zeroes = new byte[1 << 16];
        for (long left = lengthBytes - head.limit(); left > 0; left -= zeroes.length) {
          out.write(zeroes, 0, (int) Math.min(left, zeroes.length));
        }
        if (flushes) {
          channel.force(true);
        }
      }
      Files.createLink(file, draft);
    } catch (FileAlreadyExistsException expected) {
      // Another process won the race, and its file is as good as ours.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean writerIsAlive(String draft) {
    try {
      long pid = Long.parseLong(draft.substring(0, Math.max(0, draft.indexOf('-'))));
      return ProcessHandle.of(pid).isPresent();
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
