package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.check.linearize.Call;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a Jepsen history of EDN maps, which may be tagged, and may stand in a vector or a list. */
final class JepsenEdn {
  private JepsenEdn() {}

  static boolean recognises(Path file, String text) {
    EdnText edn = new EdnText(file, text, 1);
    open(edn);
    edn.skipTag();
    return edn.peek() == '{';
  }

  static List<JepsenEvent> read(Path file, String text) {
    EdnText edn = new EdnText(file, text, 1);
    List<JepsenEvent> events = new ArrayList<>();
    Optional<Character> closer = open(edn);
    while (closer.isPresent() ? !edn.take(closer.get()) : edn.peek() >= 0) {
      if (edn.peek() < 0) {
        throw edn.fault("the history breaks off before its closing '" + closer.get() + "'");
      }
      edn.skipTag();
      int line = edn.line();
      JepsenEvent.of(file, line, fields(file, edn)).ifPresent(events::add);
    }
    if (edn.peek() >= 0) {
      throw edn.fault("there is more after the end of the history");
    }
    return events;
  }

  private static Optional<Character> open(EdnText edn) {
    if (edn.take('[')) {
      return Optional.of(']');
    }
    return edn.take('(') ? Optional.of(')') : Optional.empty();
  }

  private static EdnForm[] fields(Path file, EdnText edn) {
    if (!edn.take('{')) {
      throw edn.fault("expected a map such as {:process 0, :type :invoke, :f :read}");
    }
    int line = edn.line();
    EdnForm[] fields = new EdnForm[JepsenEvent.FIELDS.size()];
    while (!edn.take('}')) {
      if (edn.peek() < 0 || edn.peek() == '{') {
        throw HistoryFiles.fault(file, line, "this entry has no closing '}'");
      }
      String key = edn.form().text();
      EdnForm value = edn.form();
      int field = JepsenEvent.FIELDS.indexOf(key);
      if (field >= 0) {
        if (fields[field] != null) {
          throw edn.fault("this entry has " + Call.show(key) + " twice");
        }
        fields[field] = value;
      }
    }
    return fields;
  }
}
