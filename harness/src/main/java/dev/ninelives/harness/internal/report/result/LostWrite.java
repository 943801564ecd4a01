package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A write that a power loss took back, whole or in part: a place where a flush is missing.
 *
 * @param event its number in the trace, from 1
 * @param text the step as the trace shows it
 * @param site its source line, or the empty string
 */
public record LostWrite(int event, String text, String site) {
  /** Lists those of a trace, in order. */
  public static List<LostWrite> in(Trace trace) {
    List<Entry> events = trace.entries().stream().filter(Entry::isEvent).toList();
    Set<Integer> numbers = new TreeSet<>();
    for (Entry entry : events) {
      Loss loss = entry instanceof Entry.Crash crash ? crash.loss() : null;
      if (loss != null) {
        loss.parts().forEach(part -> numbers.add(part.event()));
      }
    }
    List<LostWrite> lost = new ArrayList<>();
    for (int number : numbers) {
      if (number <= events.size() && events.get(number - 1) instanceof Entry.Step step) {
        lost.add(new LostWrite(number, trace.describe(step), step.site()));
      }
    }
    return lost;
  }

  /** Returns words such as {@code step 1, D.write(10) (Figure.java:16)}. */
  public String describe() {
    return "step " + event + ", " + text + (site.isEmpty() ? "" : " (" + site + ")");
  }
}
