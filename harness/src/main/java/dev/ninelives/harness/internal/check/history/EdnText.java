package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import java.nio.file.Path;

/**
 * Cuts EDN text into forms without interpreting them. Jepsen prints whatever Clojure can, such as
 * {@code #object[Foo 0x1f]}, ratios and regular expressions, mostly in fields that no checker
 * needs. So only the forms that matter are read, and only after their depth is known.
 */
final class EdnText {
  private static final int MAX_TOKEN_LENGTH = 4096;
  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";

  private final Path file;
  private final String text;
  private int at;
  private int line;

  EdnText(Path file, String text, int firstLine) {
    this.file = file;
    this.text = text;
    this.line = firstLine;
  }

  int line() {
    return line;
  }

  /** Moves to the next form or closing bracket and returns its first character, or -1. */
  int peek() {
    return peek(0);
  }

  private int peek(int depth) {
    while (at < text.length()) {
      char next = text.charAt(at);
      if (next == ';') {
        while (at < text.length() && text.charAt(at) != '\n') {
          at++;
        }
      } else if (next == '#' && text.startsWith("#_", at)) {
        at += 2;
        skipForm(depth + 1);
      } else if (isBlank(next)) {
        advance();
      } else {
        return next;
      }
    }
    return -1;
  }

  /** Passes the next character if it is this one. */
  boolean take(char wanted) {
    boolean there = peek() == wanted;
    at += there ? 1 : 0;
    return there;
  }

  /** Passes a tag such as {@code #jepsen.history.Op}, if one comes next. */
  void skipTag() {
    if (peek() == '#' && !text.startsWith("#{", at)) {
      skipToken();
    }
  }

  EdnForm form() {
    peek();
    int start = at;
    int startLine = line;
    skipForm(0);
    return new EdnForm(file, text.substring(start, at), startLine);
  }

  BadInputException fault(String cause) {
    return HistoryFiles.fault(file, line, cause);
  }

  private void skipForm(int depth) {
    if (depth > HistoryFiles.MAX_NESTING) {
      throw fault("values are nested more than " + HistoryFiles.MAX_NESTING + " deep");
    }
    int first = peek(depth);
    if (first < 0) {
      throw fault("a value is missing at the end");
    } else if (CLOSERS.indexOf(first) >= 0) {
      throw fault("expected a value, not '" + (char) first + "'");
    } else if (OPENERS.indexOf(first) >= 0) {
      int opened = line;
      at++;
      for (char closer = CLOSERS.charAt(OPENERS.indexOf(first)); peek(depth) != closer; ) {
        if (at == text.length()) {
          throw HistoryFiles.fault(file, opened, "'" + (char) first + "' is never closed");
        }
        skipForm(depth + 1);
      }
      at++;
    } else if (first == '"') {
      skipString();
    } else {
      boolean prefix = first == '#' && !text.startsWith("##", at) && !text.startsWith("#'", at);
      skipToken();
      if (prefix) {
        skipForm(depth + 1);
      }
    }
  }

  private void skipString() {
    int opened = line;
    for (at++; at < text.length(); ) {
      char next = advance();
      if (next == '"') {
        return;
      } else if (next == '\\' && at < text.length()) {
        advance();
      }
    }
    throw HistoryFiles.fault(file, opened, "a string is never closed");
  }

  private void skipToken() {
    int start = at;
    if (advance() == '\\' && at < text.length()) {
      advance();
    }
    while (at < text.length() && !endsToken(text.charAt(at))) {
      at++;
    }
    if (at - start > MAX_TOKEN_LENGTH) {
      throw fault("a number or name is longer than " + Text.count(MAX_TOKEN_LENGTH, "character"));
    }
  }

  private char advance() {
    char next = text.charAt(at++);
    line += next == '\n' ? 1 : 0;
    return next;
  }

  private static boolean endsToken(char character) {
    return switch (character) {
      case '(', ')', '[', ']', '{', '}', '"', ';' -> true;
      default -> isBlank(character);
    };
  }

  private static boolean isBlank(char character) {
    if (character >= ' ' && character <= '~') {
      return character == ' ' || character == ',';
    }
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}
