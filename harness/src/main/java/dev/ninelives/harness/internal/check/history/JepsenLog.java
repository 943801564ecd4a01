package dev.ninelives.harness.internal.check.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the lines {@code PROCESS TYPE FUNCTION VALUE} of a Jepsen log, or of a history.txt. It uses
 * no regular expression, since those took longer than the search for an order.
 */
final class JepsenLog {
  private static final List<String> LOGGERS = List.of("jepsen.util", "jepsen.print");

  private JepsenLog() {}

  static List<JepsenEvent> read(Path file, String text) {
    List<JepsenEvent> events = new ArrayList<>();
    for (int start = 0, number = 1; start < text.length(); number++) {
      int end = text.indexOf('\n', start);
      String line = text.substring(start, end < 0 ? text.length() : end);
      start += line.length() + 1;
      String message = isEvent(line) ? line : afterLogger(line);
      if (isEvent(message)) {
        EdnText edn = new EdnText(file, message, number);
        // What follows the value is an error in free text.
        EdnForm[] fields = new EdnForm[JepsenEvent.FIELDS.size()];
        for (int field = 0; field <= JepsenEvent.VALUE; field++) {
          if (edn.peek() < 0) {
            throw edn.fault("this line breaks off before its " + JepsenEvent.FIELDS.get(field));
          }
          fields[field] = edn.form();
        }
        JepsenEvent.of(file, number, fields).ifPresent(events::add);
      }
    }
    return events;
  }

  /** Returns what follows the first logger's name and its dash or colon, or nothing. */
  private static String afterLogger(String line) {
    for (int at = line.indexOf("jepsen."); at >= 0; at = line.indexOf("jepsen.", at + 1)) {
      for (String logger : LOGGERS) {
        if (line.startsWith(logger, at)) {
          int next = afterSpaces(line, at + logger.length());
          return line.substring(
              line.startsWith("-", next) || line.startsWith(":", next) ? next + 1 : next);
        }
      }
    }
    return "";
  }

  /** Says whether a number comes first, and then a keyword or the bare name of a type. */
  private static boolean isEvent(String message) {
    int end = afterSpaces(message, 0);
    while (end < message.length() && message.charAt(end) >= '0' && message.charAt(end) <= '9') {
      end++;
    }
    int next = afterSpaces(message, end);
    if (next == end) {
      return false;
    }
    for (String type : JepsenEvent.TYPES) {
      int after = next + type.length();
      if (message.startsWith(type, next) && afterSpaces(message, after) > after) {
        return true;
      }
    }
    return message.startsWith(":", next);
  }

  private static int afterSpaces(String line, int from) {
    int at = from;
    while (at < line.length()
        && (line.charAt(at) == '\t' || Character.isSpaceChar(line.charAt(at)))) {
      at++;
    }
    return at;
  }
}
