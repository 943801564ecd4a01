package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.check.linearize.Call;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.Named;
import us.bpsm.edn.parser.Parser;
import us.bpsm.edn.parser.Parsers;

/**
 * The text of one EDN value, and the line on which it starts. Histories consist almost wholly of
 * small numbers, plain strings, keywords and vectors. Those are read here, several times as fast as
 * by the EDN parser, which gets the rest.
 */
record EdnForm(Path file, String text, int line) {
  private static final int MOST_DIGITS_OF_ANY_LONG = 18;

  /** Its classes are loaded only for a history that needs them. */
  private static final class Library {
    static final Parser PARSER =
        Parsers.newParser(
            Parsers.newParserConfigBuilder().acceptUnicodeEscapesInStringLiterals(true).build());
  }

  /** Returns the value. Whole numbers are longs, and sequences of all kinds are lists. */
  @Nullable Object value() {
    char first = text.charAt(0);
    if (isSmallNumber()) {
      return Long.valueOf(text);
    } else if (text.equals("nil")) {
      return null;
    } else if (first == '"' && text.indexOf('\\') < 0) {
      return text.substring(1, text.length() - 1);
    } else if (first == '[') {
      EdnText edn = new EdnText(file, text, line);
      List<@Nullable Object> items = new ArrayList<>(2);
      for (edn.take('['); !edn.take(']'); ) {
        items.add(edn.form().value());
      }
      return Collections.unmodifiableList(items);
    }
    return parsed();
  }

  /** Returns a keyword or a symbol without its colon and namespace, or any other value as text. */
  @Nullable String name() {
    if (text.charAt(0) == ':' && consistsOf('a', 'z', 1)) {
      return text.substring(1);
    }
    Object value = value();
    return value == null ? null : value instanceof Named named ? named.getName() : value.toString();
  }

  /** As {@link #value}, by the EDN parser alone. */
  @Nullable Object parsed() {
    try {
      return plain(Library.PARSER.nextValue(Parsers.newParseable(text)));
    } catch (RuntimeException e) {
      // The parser reports bad numbers, dates and symbols with the JDK's own exceptions.
      throw HistoryFiles.fault(file, line, Call.show(text) + " is not an EDN value");
    }
  }

  private boolean isSmallNumber() {
    return text.length() <= MOST_DIGITS_OF_ANY_LONG && consistsOf('0', '9', 0);
  }

  private boolean consistsOf(char lowest, char highest, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.charAt(at) < lowest || text.charAt(at) > highest) {
        return false;
      }
    }
    return from < text.length();
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(EdnForm::plain).toList();
    } else if (value instanceof BigInteger big && big.bitLength() < Long.SIZE) {
      return big.longValue();
    }
    return value;
  }
}
