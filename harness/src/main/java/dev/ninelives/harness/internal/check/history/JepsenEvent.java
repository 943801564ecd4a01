package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.objects.internal.Nearest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
  static final List<String> TYPES = List.of("invoke", "ok", "fail", "info");

  /** The fields that are read, the first four in the order of a log line. */
  static final List<String> FIELDS = List.of(":process", ":type", ":f", ":value", ":key");

  private static final int PROCESS = 0;
  private static final int TYPE = 1;
  private static final int FUNCTION = 2;
  static final int VALUE = 3;
  private static final int KEY = 4;

  /**
   * Returns the event that some fields make, or nothing if it is the nemesis's.
   *
   * @param fields in the order of {@link #FIELDS}, with null for one that is absent
   */
  static Optional<JepsenEvent> of(Path file, int line, EdnForm[] fields) {
    String process = name(file, line, fields, PROCESS);
    if (process.equals("nemesis")) {
      return Optional.empty();
    }
    String type = name(file, line, fields, TYPE);
    int known = TYPES.indexOf(type);
    if (known < 0) {
      throw HistoryFiles.fault(
          file, line, "unknown :type " + Call.show(type) + Nearest.hint(type, TYPES));
    }
    boolean hasValue = type.equals("invoke") || type.equals("ok");
    return Optional.of(
        new JepsenEvent(
            line,
            process,
            TYPES.get(known),
            name(file, line, fields, FUNCTION),
            fields[KEY] == null ? null : fields[KEY].value(),
            fields[VALUE] == null || !hasValue ? null : fields[VALUE].value()));
  }

  private static String name(Path file, int line, EdnForm[] fields, int field) {
    String name = fields[field] == null ? null : fields[field].name();
    if (name == null) {
      throw HistoryFiles.fault(file, line, "this entry has no " + FIELDS.get(field));
    }
    return name;
  }
}
