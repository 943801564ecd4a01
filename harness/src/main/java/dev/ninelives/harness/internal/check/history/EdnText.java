package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.linearize.Call;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.parser.Parser;
import us.bpsm.edn.parser.Parsers;

/**
 * Cuts EDN text into forms without interpreting them. Jepsen prints whatever Clojure can, such as
 * {@code #object[Foo 0x1f]}, ratios and regular expressions, mostly in fields that no checker
 * needs. So only the forms that matter go to the EDN parser, and only after their depth is known.
 */
final class EdnText {
  private static final int MAX_TOKEN_LENGTH = 4096;
  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";
  private static final Parser PARSER =
      Parsers.newParser(
          Parsers.newParserConfigBuilder().acceptUnicodeEscapesInStringLiterals(true).build());

  private final Path file;
  private final String text;
  private int at;
  private int line;

  EdnText(Path file, String text, int firstLine) {
    this.file = file;
    this.text = text;
    this.line = firstLine;
  }

  /** One form, and the line on which it starts. */
  record Form(Path file, String text, int line) {
    /** Returns the value. Whole numbers are longs, and sequences of all kinds are lists. */
    @Nullable Object value() {
      try {
        return plain(PARSER.nextValue(Parsers.newParseable(text)));
      } catch (RuntimeException e) {
        // The parser reports bad numbers, dates and symbols with the JDK's own exceptions.
        throw HistoryFiles.fault(file, line, Call.show(text) + " is not an EDN value");
      }
    }

    private static @Nullable Object plain(@Nullable Object value) {
      if (value instanceof List<?> list) {
        return list.stream().map(Form::plain).toList();
      } else if (value instanceof BigInteger big && big.bitLength() < Long.SIZE) {
        return big.longValue();
      }
      return value;
    }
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
      } else if (text.startsWith("#_", at)) {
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

  Form form() {
    peek();
    int start = at;
    int startLine = line;
    skipForm(0);
    return new Form(file, text.substring(start, at), startLine);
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
    while (at < text.length()
        && !isBlank(text.charAt(at))
        && "()[]{}\";".indexOf(text.charAt(at)) < 0) {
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

  private static boolean isBlank(char character) {
    return character == ','
        || Character.isWhitespace(character)
        || Character.isSpaceChar(character);
  }
}
