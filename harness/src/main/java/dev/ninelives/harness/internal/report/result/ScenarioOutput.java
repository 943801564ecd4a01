package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RealFolders;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The folder of one scenario's files. A file in it is either the old one or the new one, whole. */
public final class ScenarioOutput implements AutoCloseable {
  /**
   * The name of what a file workload's {@code prepare} left, which is saved beside its findings.
   */
  public static final String PREPARED_FOLDER = "prepared.folder";

  private static final String RESULT = "result.json";

  private final Map<String, String> digests = new HashMap<>();
  private final Path folder;
  private final FileChannel lock;
  private final Runnable released;

  ScenarioOutput(Path folder, FileChannel lock, Runnable released) {
    this.folder = folder;
    this.lock = lock;
    this.released = released;
  }

  public Path folder() {
    return folder;
  }

  /** Writes a file, and returns its path. */
  public Path write(String name, String text) {
    return put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Keeps a copy of a file or a folder, and returns its path. */
  public Path keep(String name, Path file) {
    try {
      return Files.isDirectory(file)
          ? put(name, RealFolders.read(file))
          : put(name, Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InconclusiveException("cannot copy " + file, e);
    }
  }

  /** Writes {@code result.json}. It returns the result, left open if that could not be done. */
  public Result save(Result result) {
    try {
      emptyStalePreparedFolder(result);
      write(RESULT, ResultJson.line(result) + "\n");
      return result;
    } catch (InconclusiveException e) {
      return result.leftOpen(String.valueOf(e.getMessage()));
    }
  }

  /** A report would take an earlier command's prepared folder for that of these findings. */
  private void emptyStalePreparedFolder(Result result) {
    if (!digests.containsKey(PREPARED_FOLDER)
        && result.violations().stream().anyMatch(Finding::keepsFolder)
        && Files.exists(folder.resolve(PREPARED_FOLDER))) {
      try {
        put(PREPARED_FOLDER, new FolderImage());
      } catch (IOException e) {
        throw new InconclusiveException("cannot write " + folder.resolve(PREPARED_FOLDER), e);
      }
    }
  }

  /** Returns a digest of each file that was written or adopted, by its name. */
  public Map<String, String> written() {
    return new TreeMap<>(digests);
  }

  /** Counts the files of an earlier run of the same campaign as written. */
  public void adopt(Map<String, String> earlier) {
    earlier.keySet().stream()
        .filter(name -> Files.exists(folder.resolve(name)))
        .forEach(name -> keep(name, folder.resolve(name)));
  }

  /** Returns what {@link #written} has for a file or a folder. */
  public static String digestOf(Path saved) throws IOException {
    return Files.isDirectory(saved)
        ? Long.toHexString(RealFolders.read(saved).digest())
        : Digests.of(Files.readAllBytes(saved));
  }

  private Path put(String name, FolderImage image) throws IOException {
    Path saved = folder.resolve(name);
    Path draft = folder.resolve("." + name + ".draft");
    WorkFolder.delete(draft);
    RealFolders.write(image, draft);
    WorkFolder.delete(saved);
    Files.move(draft, saved, StandardCopyOption.ATOMIC_MOVE);
    digests.put(name, Long.toHexString(image.digest()));
    return saved;
  }

  private Path put(String name, byte[] content) {
    Path file = folder.resolve(name);
    Path draft = folder.resolve("." + name + ".draft");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        if (name.endsWith(".region")) {
          Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
        }
        out.write(content);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      WorkFolder.delete(draft);
      throw new InconclusiveException("cannot write " + file, e);
    }
    if (!name.endsWith(".json")) {
      digests.put(name, Digests.of(content));
    }
    return file;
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
