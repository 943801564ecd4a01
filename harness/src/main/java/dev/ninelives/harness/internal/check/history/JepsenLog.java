package dev.ninelives.harness.internal.check.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lines {@code PROCESS TYPE FUNCTION VALUE} of a Jepsen log, or of a history.txt. */
final class JepsenLog {
  private static final Pattern LOGGER = Pattern.compile("jepsen\\.(?:util|print)\\h*+[-:]?");
  private static final Pattern EVENT =
      Pattern.compile("\\h*+\\d++\\h++(?::|(?:invoke|ok|fail|info)\\h)");

  private JepsenLog() {}

  static List<JepsenEvent> read(Path file, String text) {
    List<JepsenEvent> events = new ArrayList<>();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      Matcher logger = LOGGER.matcher(line);
      String message =
          EVENT.matcher(line).lookingAt() || !logger.find() ? line : line.substring(logger.end());
      if (!EVENT.matcher(message).lookingAt()) {
        continue;
      }
      EdnText edn = new EdnText(file, message, number);
      Map<String, EdnText.Form> fields = new HashMap<>();
      // What follows the value is an error in free text.
      for (String field : List.of(":process", ":type", ":f", ":value")) {
        if (edn.peek() < 0) {
          throw edn.fault("this line breaks off before its " + field);
        }
        fields.put(field, edn.form());
      }
      JepsenEvent.of(file, number, fields).ifPresent(events::add);
    }
    return events;
  }
}
