package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.scenario.ScenarioReader;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries a loss from one trace to another. It names its steps by their numbers as events, which
 * move with the count of reads before them. The number of a write, which says whose it is and how
 * many that process has made, does not.
 */
final class WriteNumbers {
  private final Map<Integer, Integer> writesByEvent = new HashMap<>();
  private final Map<Integer, Integer> eventsByWrite = new HashMap<>();

  WriteNumbers(List<Entry> entries) {
    int[] writes = new int[ScenarioReader.MAX_PROCESSES + 1];
    int event = 0;
    for (Entry entry : entries) {
      event += entry.isEvent() ? 1 : 0;
      if (entry instanceof Entry.Step step && step.writes()) {
        int write = writes[step.process()]++ * writes.length + step.process();
        writesByEvent.put(event, write);
        eventsByWrite.put(write, event);
      }
    }
  }

  /** Returns a loss of this trace, with numbers of writes in place of those of events. */
  Loss byWrites(Loss loss) {
    return renumbered(loss, writesByEvent);
  }

  /** Does the reverse, and leaves out the writes that this trace lacks. */
  Loss byEvents(Loss loss) {
    return renumbered(loss, eventsByWrite);
  }

  private static Loss renumbered(Loss loss, Map<Integer, Integer> numbers) {
    List<Loss.Part> parts = new ArrayList<>();
    for (Loss.Part part : loss.parts()) {
      Integer number = numbers.get(part.event());
      if (number != null) {
        parts.add(new Loss.Part(number, part.block()));
      }
    }
    parts.sort(Comparator.comparingInt(Loss.Part::event));
    return new Loss(parts);
  }
}
