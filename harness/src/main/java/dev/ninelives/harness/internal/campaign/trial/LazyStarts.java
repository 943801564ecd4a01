package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Shape;
import java.util.BitSet;

/**
 * The kinds of life that have been seen to reach their first step without reporting anything. Such
 * a life need not start before its first grant, and its trace is the same. That saves a wake-up,
 * and a thread too if the grant takes it to its end, and those are most of what a trial costs.
 */
final class LazyStarts {
  private final int processes;
  private final boolean files;
  private final BitSet seen = new BitSet();

  LazyStarts(Shape shape) {
    processes = shape.layout().processes();
    files = shape.files();
  }

  void add(int process, int lifeNumber) {
    seen.set(index(process, lifeNumber));
  }

  boolean has(int process, int lifeNumber) {
    // What a life on files does before its first step depends on the folder, but the audit runs
    // alone.
    return files ? process == processes : seen.get(index(process, lifeNumber));
  }

  private int index(int process, int lifeNumber) {
    return (int) LifeIds.of(process, lifeNumber, processes);
  }
}
