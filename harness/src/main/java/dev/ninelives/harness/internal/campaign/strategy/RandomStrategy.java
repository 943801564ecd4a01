package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded trials, biased towards where bugs are. Scheduling is by priority, with {@link Switches}.
 * Most crashes come right after a write, which is when memory knows something that the next life
 * does not.
 */
public final class RandomStrategy implements Strategy {
  private final long trials;
  private final long seed;
  private final int processes;
  private final CrashModel crashes;
  private final LifeLengths lengths;

  public RandomStrategy(
      long trials, long seed, int processes, CrashModel crashes, LifeLengths lengths) {
    this.trials = trials;
    this.seed = seed;
    this.processes = processes;
    this.crashes = crashes;
    this.lengths = lengths;
  }

  /**
   * Returns the source of all choices of one trial. It depends on the seed and the number alone.
   */
  public static SplittableRandom randomOf(long seed, long trial) {
    return new SplittableRandom(
        new SplittableRandom(new SplittableRandom(seed).nextLong() + trial).nextLong());
  }

  /** Draws whom each crash takes. Four trials in five plan the whole budget. */
  public static List<Integer> drawVictims(
      SplittableRandom random, int processes, CrashModel crashes) {
    int budget = crashes.budgetOfStrategy();
    List<Integer> possible = new ArrayList<>(crashes.possibleVictims(processes));
    int planned = budget == 0 || random.nextInt(5) > 0 ? budget : random.nextInt(budget);
    List<Integer> victims = new ArrayList<>();
    for (int k = 0; k < planned && !possible.isEmpty(); k++) {
      victims.add(
          crashes.simultaneous() ? Entry.ALL : possible.get(random.nextInt(possible.size())));
      if (!crashes.restart()) {
        possible.removeAll(victims);
      }
    }
    return victims;
  }

  @Override
  public long units() {
    return trials;
  }

  @Override
  public Plan plan(long unit) {
    return new Plan() {
      @Override
      public Scheduler scheduler() {
        return new RandomScheduler(randomOf(seed, unit), processes, crashes, lengths);
      }

      @Override
      public boolean adversarial() {
        return crashes.firstAccess();
      }
    };
  }

  @Override
  public String describe() {
    return "random, seed " + seed;
  }
}
