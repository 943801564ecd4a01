package dev.ninelives.harness.internal.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording that many messages share. */
public final class Text {
  private Text() {}

  /** Returns words such as {@code 1 trial} and {@code 2,000 crashes}. */
  public static String count(long number, String noun) {
    String plural = noun.endsWith("sh") || noun.endsWith("ss") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : plural);
  }

  /** Spells out control characters, so that text from users cannot move a terminal's cursor. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              int type = Character.getType(point);
              if (point == '\n') {
                safe.append("\\n");
              } else if (type == Character.CONTROL
                  || type == Character.FORMAT
                  || type == Character.SURROGATE
                  || type == Character.LINE_SEPARATOR
                  || type == Character.PARAGRAPH_SEPARATOR) {
                safe.append(String.format("\\u%04x", point));
              } else {
                safe.appendCodePoint(point);
              }
            });
    return safe.toString();
  }

  /** As {@link #printable}, but keeps the line breaks, and turns tabs into spaces. */
  public static String printableLines(String text) {
    return text.lines()
        .map(line -> printable(line.replace('\t', ' ')))
        .collect(Collectors.joining("\n"));
  }

  /** Says why a file operation failed, where the exception's message is only a path. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder: " + e.getMessage();
    } else if (e instanceof AccessDeniedException) {
      return "permission denied: " + e.getMessage();
    } else if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way: " + e.getMessage();
    }
    return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
  }
}
