package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A write that a power loss took back, whole or in part: a place where a flush is missing.
 *
 * @param event its number in the trace, from 1
 * @param text the step as the trace shows it
 * @param site its source line, or the empty string
 * @param part what is lost of it, such as {@code block 1}, or the empty string if all is
 * @param acknowledgement the first thing that a client was told between it and the power loss, or
 *     the empty string
 */
public record LostWrite(int event, String text, String site, String part, String acknowledgement) {
  private static final int MOST_PARTS_NAMED = 4;

  /** Lists those of a trace, in order. */
  public static List<LostWrite> in(Trace trace) {
    List<Entry> entries = trace.entries();
    SortedMap<Integer, List<Loss.Part>> parts = new TreeMap<>();
    int events = trace.events();
    List<LostWrite> lost = new ArrayList<>();
    Entry told = null;
    // Backwards, a step is met after the loss that takes it and after what clients were told.
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (entry instanceof Entry.Crash crash && crash.loss() != null) {
        crash
            .loss()
            .parts()
            .forEach(
                part -> parts.computeIfAbsent(part.event(), event -> new ArrayList<>()).add(part));
        told = null;
      } else if (entry instanceof Entry.Acknowledged || entry instanceof Entry.Returned) {
        told = entry;
      } else if (entry instanceof Entry.Step step && parts.containsKey(events)) {
        lost.add(
            new LostWrite(
                events,
                trace.describe(step),
                step.site(),
                words(parts.getOrDefault(events, List.of())),
                told == null ? "" : trace.nameOf(told.process()) + " " + trace.describe(told)));
      }
      events -= entry.isEvent() ? 1 : 0;
    }
    Collections.reverse(lost);
    return lost;
  }

  private static String words(List<Loss.Part> parts) {
    if (parts.stream().anyMatch(part -> part.block() == Loss.Part.WHOLE)) {
      return "";
    }
    return parts.stream()
            .limit(MOST_PARTS_NAMED)
            .map(part -> part.block() < 0 ? "the file's new length" : "block " + part.block())
            .collect(Collectors.joining(", "))
        + (parts.size() > MOST_PARTS_NAMED ? " and more" : "");
  }

  /** Returns words such as {@code step 1, D.write(10) (Figure.java:16)}. */
  public String describe() {
    return Text.printable(
        (part.isEmpty() ? "" : part + " of ")
            + "step "
            + event
            + ", "
            + text
            + (site.isEmpty() ? "" : " (" + site + ")")
            + (acknowledgement.isEmpty() ? "" : "; after it, " + acknowledgement + " too early"));
  }
}
