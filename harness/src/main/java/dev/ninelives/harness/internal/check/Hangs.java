package dev.ninelives.harness.internal.check;

import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Words for a trace that does not end: who waits on which object, and who wrote it last. */
public final class Hangs {
  private static final int MOST_OBJECTS_NAMED = 3;

  private Hangs() {}

  /** Describes each process that takes steps from the entry at {@code fromIndex} on. */
  public static String describe(Trace trace, int fromIndex) {
    Map<Integer, Set<Integer>> watched = new TreeMap<>();
    Map<Integer, Integer> lastChanges = new HashMap<>();
    SharedState memory = new SharedState(trace.layout());
    for (int i = 0; i < trace.entries().size(); i++) {
      Entry entry = trace.entries().get(i);
      if (entry instanceof Entry.Finished) {
        watched.remove(entry.process());
      }
      if (entry instanceof Entry.Crash crash) {
        Loss loss = crash.loss();
        for (int object :
            loss == null ? Set.<Integer>of() : memory.unflushed().statesAfter(loss).keySet()) {
          lastChanges.put(object, i);
        }
      }
      if (!(entry instanceof Entry.ObjectStep on) || on.object() == Steps.NO_OBJECT) {
        memory.apply(entry);
      }
      if (entry instanceof Entry.ObjectStep step) {
        Set<Integer> objects =
            i < fromIndex
                ? new HashSet<>()
                : watched.computeIfAbsent(step.process(), p -> new LinkedHashSet<>());
        if (step.object() != Steps.NO_OBJECT) {
          objects.add(step.object());
          long[] before = memory.state(step.object());
          memory.apply(step);
          if (!Arrays.equals(before, memory.state(step.object()))) {
            lastChanges.put(step.object(), i);
          }
        }
      }
    }
    StringJoiner text = new StringJoiner("; ");
    watched.forEach(
        (process, objects) -> {
          List<String> named =
              objects.stream()
                  .limit(MOST_OBJECTS_NAMED)
                  .map(object -> object(trace, object, lastChanges.get(object)))
                  .toList();
          int more = objects.size() - named.size();
          text.add(
              trace.nameOf(process)
                  + (objects.isEmpty() ? " loops" : " waits on " + String.join(" and ", named))
                  + (more == 0 ? "" : " and " + more + " more"));
        });
    return text.toString();
  }

  private static String object(Trace trace, int object, @Nullable Integer lastChange) {
    String name = trace.layout().object(object).name();
    if (lastChange == null) {
      return name + " (never written)";
    }
    if (trace.entries().get(lastChange) instanceof Entry.Crash) {
      return name + " (whose last write was lost with the power)";
    }
    int writer = trace.entries().get(lastChange).process();
    boolean killed =
        trace.entries().subList(lastChange, trace.entries().size()).stream()
            .anyMatch(entry -> entry instanceof Entry.Crash crash && crash.takes(writer));
    return name
        + " (last written by "
        + trace.nameOf(writer)
        + (killed ? ", in a life that was killed)" : ")");
  }
}
