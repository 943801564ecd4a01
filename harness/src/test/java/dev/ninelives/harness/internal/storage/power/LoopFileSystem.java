package dev.ninelives.harness.internal.storage.power;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** A real file system in an image file of its own, whose power can be cut. */
final class LoopFileSystem implements AutoCloseable {
  /** XFS refuses to be smaller than 300 MB. The image is sparse. */
  private static final long IMAGE_BYTES = 320 << 20;

  private final Path image;
  private final Path root;
  private final Path log;
  private boolean mounted;

  /** Skips the test where the tools, root or loop devices are missing. */
  LoopFileSystem(String type, Path folder) throws IOException {
    image = folder.resolve("image");
    root = Files.createDirectory(folder.resolve("mount"));
    log = folder.resolve("log");
    try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "rw")) {
      file.setLength(IMAGE_BYTES);
    }
    try {
      run("xfs_io", "-V");
      run("mkfs." + type, "-q", "-b", type.equals("xfs") ? "size=4096" : "4096", image.toString());
      mount();
    } catch (IOException e) {
      String lack =
          "a real power cut needs root, loop devices, xfsprogs and e2fsprogs: " + e.getMessage();
      assertThat(Boolean.getBoolean("ninelives.requireAll")).withFailMessage(lack).isFalse();
      System.err.println("Skipping a test: " + lack);
      Assumptions.abort(lack);
    }
  }

  Path root() {
    return root;
  }

  /** Stops the file system without a flush of its data or its log, and mounts it again. */
  void cutPower() throws IOException {
    // The shutdown goes to whatever file system holds the path, which must be this one.
    assertThat(Files.getAttribute(root, "unix:dev"))
        .isNotEqualTo(Files.getAttribute(image, "unix:dev"));
    run("xfs_io", "-x", "-c", "shutdown", root.toString());
    close();
    mount();
  }

  private void mount() throws IOException {
    run("mount", "-o", "loop", image.toString(), root.toString());
    mounted = true;
  }

  /** Unmounts it, which also frees its loop device. */
  @Override
  public void close() throws IOException {
    if (mounted) {
      run("umount", root.toString());
      mounted = false;
    }
  }

  private void run(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue() != 0) {
        throw new IOException(String.join(" ", command) + ": " + Files.readString(log).strip());
      }
    } finally {
      process.destroyForcibly();
    }
  }
}
