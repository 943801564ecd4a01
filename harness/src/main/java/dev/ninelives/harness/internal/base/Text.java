package dev.ninelives.harness.internal.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording that many messages share. */
public final class Text {
  /** An ellipsis is not worth fewer characters than these. */
  private static final int LEAST_LEFT_OUT = 20;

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

  /**
   * Leaves out the middle of a text that is well over {@code characters} long, between words where
   * it can. The end is kept, since it often says where something happened.
   */
  public static String shorten(String text, int characters) {
    if (text.codePointCount(0, text.length()) <= characters + LEAST_LEFT_OUT) {
      return text;
    }
    int headEnd = text.offsetByCodePoints(0, characters / 2);
    int tailStart = text.offsetByCodePoints(text.length(), -characters / 2);
    int before = text.lastIndexOf(' ', headEnd);
    int after = text.indexOf(' ', tailStart - 1);
    return text.substring(0, before > headEnd / 2 ? before : headEnd)
        + " ... "
        + text.substring(after >= 0 && after - tailStart < characters / 4 ? after + 1 : tailStart);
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
