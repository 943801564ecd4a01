package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.report.CommandText;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.report.result.Result;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The command for a user who has only the Maven dependency. It is this JVM's {@code java} and an
 * argument file, which lies beside the replay and holds the class path and the main class.
 */
final class ReplayCommand {
  private static final CommandText INSTALLED = new CommandText("ninelives");

  private ReplayCommand() {}

  /** Writes the argument file if the result has anything to replay or inspect. */
  static CommandText of(Result result, List<String> classPath) {
    Optional<Path> confirmer =
        result.violations().stream()
            .flatMap(violation -> Stream.of(violation.replay(), violation.region()))
            .filter(Objects::nonNull)
            .findFirst();
    if (confirmer.isEmpty()) {
      return INSTALLED;
    }
    Path file = confirmer.get().resolveSibling("ninelives.args");
    String command =
        TextReport.shellWord(LocalBackend.JAVA) + " " + TextReport.shellWord("@" + file);
    List<String> lines =
        List.of(
            quoted("-Dninelives.commandLine=" + command),
            "-cp",
            quoted(String.join(File.pathSeparator, classPath)),
            "dev.ninelives.harness.internal.cli.Main");
    try {
      Files.write(file, lines, Charset.forName(System.getProperty("native.encoding")));
      return new CommandText(command);
    } catch (IOException e) {
      return INSTALLED; // The replay names its own class path, so the distribution can run it.
    }
  }

  private static String quoted(String argument) {
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
