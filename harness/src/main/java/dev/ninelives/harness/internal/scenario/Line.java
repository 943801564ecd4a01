package dev.ninelives.harness.internal.scenario;

import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One line of a schedule.
 *
 * @param verb what to do
 * @param process to whom, or {@link Entry#ALL}
 * @param count how many steps for {@code step}, and how many bytes for {@code tear}
 * @param through the object or file at which {@code run} stops, or the empty string
 * @param loss what a {@code kill} loses if it cuts the power, or else null
 * @param place where a user wrote it, or the empty string
 */
public record Line(
    Verb verb, int process, int count, String through, @Nullable Loss loss, String place) {
  /** The first word of a line. */
  public enum Verb {
    STEP,
    RUN,
    /** One step, which must ask for a time-out, and gets it. */
    TIMEOUT,
    /** The first bytes of one step, which must be a write or a copy. A kill follows. */
    TEAR,
    /** With a loss, it is written {@code power}. */
    KILL
  }

  public static Line of(Verb verb, int process, int count) {
    return new Line(verb, process, count, "", null, "");
  }

  public static Line of(Entry.Crash crash) {
    return new Line(Verb.KILL, crash.process(), 1, "", crash.loss(), "");
  }

  public boolean kills() {
    return verb == Verb.KILL;
  }

  public String text() {
    if (loss != null) {
      return loss.parts().stream()
          .map(Loss.Part::text)
          .collect(Collectors.joining(" ", loss.parts().isEmpty() ? "power" : "power lose ", ""));
    }
    return verb.name().toLowerCase(Locale.ROOT)
        + (process == Entry.ALL ? " all" : " p" + process)
        + (verb == Verb.TEAR || (verb == Verb.STEP && count > 1) ? " " + count : "")
        + (through.isEmpty() ? "" : " through " + through);
  }

  /**
   * Says whether {@code through} names this object or file, or an array, scope or folder that it is
   * in.
   */
  public boolean stopsAt(String name) {
    return name.equals(through)
        || name.startsWith(through + ".")
        || name.startsWith(through + "[")
        || name.startsWith(through + "/");
  }
}
