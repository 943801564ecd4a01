package dev.ninelives.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Starts a test class in a JVM of its own, with this one's class path and flags. */
public final class Jvms {
  public static Process start(Class<?> main, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.add(main.getName());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Returns the next line that the process prints, or what it printed before it ended. */
  public static String nextLine(Process process) throws IOException {
    InputStream in = process.getInputStream();
    StringBuilder line = new StringBuilder();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (true) {
      while (in.available() == 0 && process.isAlive()) {
        assertThat(System.nanoTime() - deadline).as("the process prints nothing").isNegative();
        LockSupport.parkNanos(1_000_000);
      }
      int next = in.read();
      if (next < 0 || next == '\n') {
        return line.toString();
      }
      line.append((char) next);
    }
  }

  /** Sends SIGKILL, and checks that the process died of it. */
  public static void kill(Process process) throws IOException, InterruptedException {
    process.toHandle().destroyForcibly(); // Unlike the process's own, this leaves its output open.
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
    assertThat(process.exitValue()).as(nextLine(process)).isEqualTo(128 + 9);
    process.destroyForcibly();
  }

  /** Makes this JVM end when the one that started it does. */
  public static void haltWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.readAllBytes();
              } catch (IOException expected) {
                // The pipe is gone either way.
              }
              Runtime.getRuntime().halt(2);
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Waits for a clean exit, and returns the little that the process printed. */
  public static String output(Process process) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isZero();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    } finally {
      process.destroyForcibly();
    }
  }
}
