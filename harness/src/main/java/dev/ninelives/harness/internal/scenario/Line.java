package dev.ninelives.harness.internal.scenario;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.Locale;

/**
 * One line of a schedule.
 *
 * @param verb what to do
 * @param process to whom, or {@link Entry#ALL}
 * @param count how many steps, for {@code step}
 * @param through the object at which {@code run} stops, or the empty string
 * @param place where a user wrote it, or the empty string
 */
public record Line(Verb verb, int process, int count, String through, String place) {
  /** The first word of a line. */
  public enum Verb {
    STEP,
    RUN,
    /** One step, which must ask for a time-out, and gets it. */
    TIMEOUT,
    KILL
  }

  public static Line of(Verb verb, int process, int count) {
    return new Line(verb, process, count, "", "");
  }

  public boolean kills() {
    return verb == Verb.KILL;
  }

  public String text() {
    return verb.name().toLowerCase(Locale.ROOT)
        + (process == Entry.ALL ? " all" : " p" + process)
        + (verb == Verb.STEP && count > 1 ? " " + count : "")
        + (through.isEmpty() ? "" : " through " + through);
  }

  /** Says whether {@code through} names this object, or an array or a scope that it is in. */
  public boolean stopsAt(String object) {
    return object.equals(through)
        || object.startsWith(through + ".")
        || object.startsWith(through + "[");
  }
}
