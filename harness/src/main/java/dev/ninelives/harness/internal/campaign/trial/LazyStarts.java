package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.util.BitSet;

/**
 * The kinds of life that have been seen to reach their first step without reporting anything. Such
 * a life need not start before its first grant, and its trace is the same. That saves a wake-up,
 * and a thread too if the grant takes it to its end, and those are most of what a trial costs.
 */
final class LazyStarts {
  private final int processes;
  private final BitSet seen = new BitSet();

  LazyStarts(Shape shape) {
    processes = shape.layout().processes();
  }

  void add(int process, int lifeNumber) {
    seen.set(index(process, lifeNumber));
  }

  boolean has(int process, int lifeNumber) {
    return seen.get(index(process, lifeNumber));
  }

  private int index(int process, int lifeNumber) {
    return (int) TrialNews.idOf(process, lifeNumber, processes);
  }
}
