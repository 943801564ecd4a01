package dev.ninelives.harness.internal.storage.power;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/**
 * A real file system in an image file of its own, whose power can be cut. It is mounted in the
 * private namespace of a shell. So it goes when this JVM does, and no container that starts
 * meanwhile takes a copy of the mount, which would keep the stopped file system alive.
 */
final class LoopFileSystem implements AutoCloseable {
  /** XFS refuses to be smaller than 300 MB. The image is sparse. */
  private static final long IMAGE_BYTES = 320 << 20;

  private final Path image;
  private final Path mountPoint;
  private final Path log;
  private @Nullable Process shell;

  /** Skips the test where the tools, root or loop devices are missing. */
  LoopFileSystem(String type, Path folder) throws IOException {
    image = folder.resolve("image");
    mountPoint = Files.createDirectory(folder.resolve("mount"));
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

  /** Returns the path of the file system, which holds until the next cut. */
  Path root() {
    return Path.of("/proc/" + requireNonNull(shell).pid() + "/root" + mountPoint.toAbsolutePath());
  }

  /** Stops the file system without a flush of its data or its log, and mounts it again. */
  void cutPower() throws IOException {
    // The shutdown goes to whatever file system holds the path, which must be this one.
    assertThat(Files.getAttribute(root(), "unix:dev"))
        .isNotEqualTo(Files.getAttribute(image, "unix:dev"));
    run("xfs_io", "-x", "-c", "shutdown", root().toString());
    close();
    mount();
  }

  private void mount() throws IOException {
    String script = "mount -o loop \"$0\" \"$1\" && echo && { read -r _; umount \"$1\"; }";
    shell =
        new ProcessBuilder(
                "unshare", "--mount", "sh", "-c", script, image.toString(), mountPoint.toString())
            .redirectError(log.toFile())
            .start();
    if (shell.getInputStream().read() < 0) {
      close();
    }
  }

  /** Unmounts it, which also frees its loop device. */
  @Override
  public void close() throws IOException {
    Process ending = shell;
    shell = null;
    if (ending != null) {
      ending.getOutputStream().close();
      await(ending, "mount or umount");
    }
  }

  private void run(String... command) throws IOException {
    await(
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(),
        command[0]);
  }

  private void await(Process process, String name) throws IOException {
    try {
      if (process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue() != 0) {
        throw new IOException(name + ": " + Files.readString(log).strip());
      }
    } finally {
      process.destroyForcibly();
    }
  }
}
