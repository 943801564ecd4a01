package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.CacheFolder;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.StartupArchive;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Makes the command's own {@link StartupArchive}, which takes about a third off a short command.
 * The launcher asks for it by naming a missing one.
 */
final class CommandWarmUp {
  private static final Duration BETWEEN_TRIES = Duration.ofDays(1);

  /** Takes the command through the compiler, a campaign, and a violation's shrinking and report. */
  private static final String WORKLOAD =
      """
      import dev.ninelives.objects.*;

      public final class Counter implements Workload {
        private final Register count;

        public Counter(Memory memory, Parameters parameters) {
          count = memory.register("count", parameters.integer("first", 0));
        }

        @Override
        public void run(Life life) {
          for (long step : java.util.List.of(1L, -1L)) {
            count.write(count.read() + step);
          }
        }

        @Override
        public void audit(Life life) {
          Runnable check = () -> {
            if (count.read() != 0) {
              throw new AssertionError("the count is " + count.read());
            }
          };
          check.run();
        }
      }
      """;

  private static final String SCENARIO =
      """
      protocol: Counter.java
      parameters: {first: 0}
      crashes: {budget: 1}
      trials: 50
      expect: audit
      """;

  private CommandWarmUp() {}

  static void makeArchiveIfMissing(PrintWriter errors) {
    String missing = System.getProperty("ninelives.missingArchive", "");
    if (missing.isEmpty() || Interruption.isRequested()) {
      return;
    }
    try {
      Path tried = CacheFolder.find().resolve(missing + ".tried");
      if (claim(tried)) {
        if (Boolean.getBoolean("ninelives.terminal")) {
          errors.println(
              "ninelives: making a start-up archive, once, so that later commands start sooner ...");
          errors.flush();
        }
        try {
          make(Path.of(missing));
          Files.delete(tried);
        } finally {
          if (Interruption.isRequested()) {
            Files.deleteIfExists(tried);
            new WorkFolder().close(); // Clears that of the warm-up run, which was killed.
          }
        }
      }
    } catch (IOException
        | UncheckedIOException
        | InvalidPathException
        | InconclusiveException expected) {
      // Later commands only start more slowly.
    }
  }

  /**
   * Keeps commands that run side by side from all making it, and a failure from recurring with
   * each.
   */
  private static boolean claim(Path tried) throws IOException {
    if (Files.exists(tried)
        && Files.getLastModifiedTime(tried)
            .toInstant()
            .plus(BETWEEN_TRIES)
            .isBefore(Instant.now())) {
      Files.delete(tried);
    }
    return tried.toFile().createNewFile();
  }

  private static void make(Path archive) throws IOException {
    List<String> classPath =
        List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    JvmCommand command =
        new JvmCommand(
            JvmOptions.forCommand(System.getenv(), List.of()),
            classPath,
            Main.class.getName(),
            List.of());
    try (WorkFolder folder = new WorkFolder()) {
      StartupArchive.make(
          command,
          new StartupArchive.WarmUp(command.mainClass(), CommandWarmUp::arguments),
          archive,
          folder);
    }
  }

  private static List<String> arguments(Path folder) {
    try {
      Files.writeString(folder.resolve("Counter.java"), WORKLOAD);
      Path scenario = Files.writeString(folder.resolve("counter.yaml"), SCENARIO);
      return List.of("run", scenario.toString(), "--out", folder.resolve("out").toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
