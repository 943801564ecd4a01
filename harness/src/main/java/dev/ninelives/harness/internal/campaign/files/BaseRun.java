package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trial without deviations.
 *
 * @param order that of its processes
 * @param entries its trace
 */
record BaseRun(List<Integer> order, List<Entry> entries) {
  /** Returns the orders to run: each rotation of the processes. */
  static List<List<Integer>> orders(int processes) {
    return IntStream.range(0, processes)
        .mapToObj(
            first -> IntStream.range(0, processes).mapToObj(p -> (first + p) % processes).toList())
        .toList();
  }

  static Strategy.Plan plan(List<Integer> order) {
    return () -> new DeviationScheduler(order, List.of());
  }

  static Conflicts conflicts(List<BaseRun> runs) {
    Conflicts conflicts = new Conflicts(null);
    runs.stream()
        .filter(run -> run.order.size() > 1)
        .forEach(run -> conflicts.add(run.entries, run.order.size()));
    return conflicts;
  }

  /** Counts the steps of its processes. */
  long steps() {
    return entries.stream()
        .filter(entry -> entry instanceof Entry.Step && entry.process() < order.size())
        .count();
  }
}
