package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.objects.internal.Nearest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.Named;

/**
 * One entry of a Jepsen history that a client made.
 *
 * @param line where it starts
 * @param process the client
 * @param type {@code invoke}, {@code ok}, {@code fail} or {@code info}
 * @param function its {@code :f}
 * @param key its {@code :key}, or null
 * @param value its {@code :value}, which is not read for a {@code fail} or an {@code info}
 */
record JepsenEvent(
    int line,
    String process,
    String type,
    String function,
    @Nullable Object key,
    @Nullable Object value) {
  private static final List<String> TYPES = List.of("invoke", "ok", "fail", "info");

  /** Returns the event that these fields make, or nothing if it is the nemesis's. */
  static Optional<JepsenEvent> of(Path file, int line, Map<String, EdnText.Form> fields) {
    String process = name(file, line, fields, ":process");
    if (process.equals("nemesis")) {
      return Optional.empty();
    }
    String type = name(file, line, fields, ":type");
    if (!TYPES.contains(type)) {
      throw HistoryFiles.fault(
          file, line, "unknown :type " + Call.show(type) + Nearest.hint(type, TYPES));
    }
    boolean hasValue = type.equals("invoke") || type.equals("ok");
    EdnText.Form key = fields.get(":key");
    EdnText.Form value = fields.get(":value");
    return Optional.of(
        new JepsenEvent(
            line,
            process,
            type,
            name(file, line, fields, ":f"),
            key == null ? null : key.value(),
            value == null || !hasValue ? null : value.value()));
  }

  private static String name(Path file, int line, Map<String, EdnText.Form> fields, String field) {
    EdnText.Form form = fields.get(field);
    Object value = form == null ? null : form.value();
    if (value == null) {
      throw HistoryFiles.fault(file, line, "this entry has no " + field);
    }
    return value instanceof Named named ? named.getName() : value.toString();
  }
}
