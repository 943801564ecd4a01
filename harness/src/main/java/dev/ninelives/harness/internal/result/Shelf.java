package dev.ninelives.harness.internal.result;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.process.WorkFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder of one scenario's files. A file in it is either the old one or the new one, whole. */
public final class Shelf implements AutoCloseable {
  private final Path folder;
  private final FileChannel lock;
  private final Runnable released;

  Shelf(Path folder, FileChannel lock, Runnable released) {
    this.folder = folder;
    this.lock = lock;
    this.released = released;
  }

  public Path folder() {
    return folder;
  }

  /** Writes a file, and returns its path. */
  public Path write(String name, String text) {
    return put(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Keeps a copy of a region, for its owner alone, and returns its path. */
  public Path keep(String name, Path region) {
    try (InputStream content = Files.newInputStream(region)) {
      return Files.setPosixFilePermissions(
          put(name, content), PosixFilePermissions.fromString("rw-------"));
    } catch (IOException e) {
      throw new BedFault("cannot write " + folder.resolve(name), e);
    }
  }

  private Path put(String name, InputStream content) {
    Path file = folder.resolve(name);
    Path draft = folder.resolve("." + name + ".draft");
    try {
      try (java.io.FileOutputStream out = new java.io.FileOutputStream(draft.toFile())) {
        content.transferTo(out);
        out.getFD().sync();
      }
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      WorkFolder.delete(draft);
      throw new BedFault("cannot write " + file, e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException expected) {
      // The lock goes with the process at the latest.
    } finally {
      released.run();
    }
  }
}
