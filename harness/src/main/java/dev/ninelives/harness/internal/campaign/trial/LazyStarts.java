package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.runner.internal.life.Shape;
import java.util.BitSet;

/**
 * The kinds of life that have been seen to reach their first step without reporting anything. Such
 * a life need not start before its first grant, and its trace is the same. That saves a wake-up,
 * and a thread too if the grant takes it to its end, and those are most of what a trial costs.
 */
final class LazyStarts {
  private final boolean recoveryDiffers;
  private final BitSet seen = new BitSet();

  LazyStarts(Shape shape) {
    recoveryDiffers = shape.recovers();
  }

  void add(int process, boolean recovering) {
    seen.set(index(process, recovering));
  }

  boolean has(int process, boolean recovering) {
    return seen.get(index(process, recovering));
  }

  private int index(int process, boolean recovering) {
    return 2 * process + (recovering && recoveryDiffers ? 1 : 0);
  }
}
