package dev.ninelives.harness.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Breaks lines between words. A word that is wider than the room, such as a path, stays whole. */
public final class Wrapping {
  /** The width of output that no terminal shows. Programs read it by lines, so none is broken. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Stands for a space at which no line may break. Unicode keeps it for such private use. */
  public static final char FIXED_SPACE = 0xFDD0;

  private static final Pattern WORD = Pattern.compile("( *)([^ ]+)");
  private static final Pattern STYLE = Pattern.compile("\033\\[[0-9;]*m");

  private Wrapping() {}

  /**
   * Returns the parts of a line. Those after the first start under its last column, where gaps of
   * several spaces set columns apart, and else are indented by two more spaces than the first.
   */
  public static List<String> hanging(String line, int columns) {
    String plain = STYLE.matcher(line).replaceAll("");
    int margin = plain.length() - plain.stripLeading().length();
    int indent = margin + 2;
    for (Matcher word = WORD.matcher(plain); word.find() && word.start(2) <= columns / 2; ) {
      indent = word.group(1).length() > 1 && word.start(2) > margin ? word.start(2) : indent;
    }
    return lines(line, columns, indent);
  }

  /** Returns the parts of a line, those after the first with the given indent. */
  public static List<String> lines(String line, int columns, int indent) {
    if (width(line) <= columns) {
      return List.of(line);
    }
    List<String> lines = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    int used = 0;
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      int wanted = used + width(word.group());
      if (wanted > columns && used > indent) {
        lines.add(part.toString());
        int start = Math.max(0, Math.min(indent, columns - width(word.group(2))));
        part = new StringBuilder(" ".repeat(start)).append(word.group(2));
        used = start + width(word.group(2));
      } else {
        part.append(word.group());
        used = wanted;
      }
    }
    lines.add(part.toString());
    return lines;
  }

  private static int width(String text) {
    String plain = STYLE.matcher(text).replaceAll("");
    return plain.codePointCount(0, plain.length());
  }
}
