package dev.ninelives.harness.internal.campaign.strategy;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The counts of steps at which a random trial pre-empts whoever runs. */
sealed interface Switches {
  /** Returns the first one after so many steps, or {@link Integer#MAX_VALUE}. */
  int after(int steps);

  /** Most races need few switches at exact places, but some need many close together. */
  static Switches draw(SplittableRandom random, int expectedSteps, int lifeSteps) {
    if (random.nextInt(4) == 0) {
      return new Bursts(random, 1 + random.nextInt(1 + random.nextInt(lifeSteps)));
    }
    // Races that decide a trial tend to be early, so half of these switch only early.
    int span = random.nextBoolean() ? expectedSteps : Math.max(1, expectedSteps / 2);
    int[] points = new int[1 + random.nextInt(3)];
    Arrays.setAll(points, i -> 1 + random.nextInt(span));
    return new Few(points);
  }

  /** The change points of Burckhardt and others' PCT. */
  final class Few implements Switches {
    private final int[] points;

    private Few(int[] points) {
      this.points = points;
    }

    @Override
    public int after(int steps) {
      int first = Integer.MAX_VALUE;
      for (int point : points) {
        first = point > steps ? Math.min(first, point) : first;
      }
      return first;
    }
  }

  /** Switches all through the trial. */
  record Bursts(SplittableRandom random, int meanSteps) implements Switches {
    @Override
    public int after(int steps) {
      return steps + 1 + random.nextInt(2 * meanSteps - 1);
    }
  }
}
