package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Wrapping;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the user starts ninelives, for the commands that reports offer to paste.
 *
 * @param start the first words, as a shell must be given them
 */
public record CommandText(String start) {
  /** Returns the way in which this JVM was started, which whatever started it has told. */
  public static CommandText ofThisJvm() {
    return new CommandText(
        System.getProperty(
            "ninelives.commandLine",
            TextReport.shellWord(System.getProperty("ninelives.command", "ninelives"))));
  }

  String line(String verb, Path file) {
    return lines("", verb, file, Integer.MAX_VALUE).get(0);
  }

  /** Returns the command after a label, continued with a backslash where it is too wide. */
  List<String> lines(String label, String verb, Path file, int columns) {
    String head = label + start + " " + verb;
    String path = TextReport.shellWord(file.toString());
    if (head.length() + 1 + path.length() <= columns) {
      return List.of(head + " " + path);
    }
    // A break with no backslash would spoil the command, so what is still too wide stays whole.
    return Stream.of(head + " \\", " ".repeat(path.length() + 4 <= columns ? 4 : 0) + path)
        .map(line -> line.replace(' ', Wrapping.FIXED_SPACE))
        .toList();
  }
}
