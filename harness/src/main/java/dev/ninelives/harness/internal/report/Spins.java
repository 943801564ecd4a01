package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the stretches of a trace in which lives only take the same steps again, with the same
 * responses, as one that waits for a lock does. A report folds them away.
 */
final class Spins {
  private static final int TURNS_SHOWN = 2;
  private static final int FEWEST_FOLDED = 4;

  private Spins() {}

  /**
   * Returns the indices of the entries to fold. Each stretch leaves its last step to be seen, and
   * the one turn of a loop that repeats for ever is not folded.
   */
  static BitSet of(Trace trace) {
    List<Entry> entries = trace.entries();
    Map<Integer, Map<Entry, Integer>> taken = new HashMap<>();
    BitSet folded = new BitSet();
    int end = trace.loopStart() < 0 ? entries.size() : trace.loopStart();
    int start = 0;
    for (int i = 0; i <= end; i++) {
      if (i == end || !repeats(entries.get(i), taken)) {
        if (i - start > FEWEST_FOLDED) {
          folded.set(start, i - 1);
        }
        start = i + 1;
      }
    }
    return folded;
  }

  /** Whatever is no step, such as a crash or a new operation, gives a process a fresh start. */
  private static boolean repeats(Entry entry, Map<Integer, Map<Entry, Integer>> taken) {
    if (entry instanceof Entry.Step) {
      Map<Entry, Integer> own = taken.computeIfAbsent(entry.process(), first -> new HashMap<>());
      return own.merge(entry, 1, Integer::sum) > TURNS_SHOWN;
    }
    taken.keySet().removeIf(process -> entry.process() == process || entry.process() == Entry.ALL);
    return false;
  }
}
