package dev.ninelives.harness.internal.jvm.container;

import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.TestClassPath;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Removes a backend's containers if this JVM dies first. A worker halts when its channel closes,
 * but its container stays, and one that is paused or not yet started cannot halt. So a shell waits
 * on a pipe from this JVM, and if that closes with nothing said, it runs {@link #main}.
 */
final class Reaper {
  private static final String SCRIPT = "trap '' INT TERM HUP; read -r _ || exec \"$@\"";

  /** The engine may still be creating a container that it was asked for before the death. */
  private static final Duration QUIET = Duration.ofSeconds(3);

  private static final Duration LIMIT = Duration.ofMinutes(2);

  private final Process shell;

  Reaper(Map<String, String> engine, String owner) throws IOException {
    JvmCommand sweep =
        new JvmCommand(
            JvmOptions.forCommand(System.getenv(), List.of()),
            TestClassPath.of(List.of(Reaper.class)),
            Reaper.class.getName(),
            List.of(owner));
    List<String> line = new ArrayList<>(List.of("setsid", "sh", "-c", SCRIPT, "ninelives-reaper"));
    line.addAll(sweep.line(LocalBackend.JAVA));
    Process started;
    try {
      // In a session of its own, it outlives a kill of the whole process group.
      started = start(line, engine);
    } catch (IOException noSetsid) {
      started = start(line.subList(1, line.size()), engine);
    }
    shell = started;
  }

  private static Process start(List<String> line, Map<String, String> engine) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(engine);
    return builder.start();
  }

  /** Dismisses the shell if no container is left, and else sets it to work. */
  void end(boolean allRemoved) {
    try (OutputStream pipe = shell.getOutputStream()) {
      if (allRemoved) {
        pipe.write('\n');
      }
    } catch (IOException expected) {
      // Someone has ended it.
    }
    if (allRemoved) {
      shell.onExit().completeOnTimeout(shell, 10, TimeUnit.SECONDS).join();
    }
  }

  /** Takes the value of the label that the containers carry. */
  public static void main(String[] arguments) throws InterruptedException {
    try (DockerEngine engine = DockerEngine.find()) {
      long start = System.nanoTime();
      long lastSeen = start;
      while (System.nanoTime() - lastSeen < QUIET.toNanos()
          && System.nanoTime() - start < LIMIT.toNanos()) {
        if (sweep(engine, arguments[0])) {
          lastSeen = System.nanoTime();
        }
        Thread.sleep(200);
      }
    }
  }

  /** Says whether anything may be left. */
  private static boolean sweep(DockerEngine engine, String owner) {
    try {
      var left =
          engine
              .client()
              .listContainersCmd()
              .withShowAll(true)
              .withLabelFilter(Map.of(ContainerBackend.LABEL, owner))
              .exec();
      left.forEach(container -> engine.remove(container.getId()));
      return !left.isEmpty();
    } catch (RuntimeException busy) {
      return true;
    }
  }
}
