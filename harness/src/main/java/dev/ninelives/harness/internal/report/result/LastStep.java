package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last change that the victim of a trace's last crash made in its folder: the step that the
 * crash hit.
 *
 * @param event its number in the trace, from 1
 * @param text the step as the trace shows it
 * @param site its source line, or the empty string
 */
public record LastStep(int event, String text, String site) {
  /** Returns that of a trace, or null if it has no crash, or no such step before it. */
  public static @Nullable LastStep in(Trace trace) {
    List<Entry> events = trace.entries().stream().filter(Entry::isEvent).toList();
    Entry.Crash crash = null;
    for (int i = events.size() - 1; i >= 0; i--) {
      if (crash == null) {
        crash = events.get(i) instanceof Entry.Crash last ? last : null;
      } else if (events.get(i) instanceof Entry.FileStep step
          && step.writes()
          && crash.takes(step.process())) {
        return new LastStep(i + 1, trace.describe(step), step.site());
      }
    }
    return null;
  }
}
