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
 *
 * <p>These are the trials of release 0.1.0, whose campaigns resume with them, so they must not
 * change. A new campaign draws only some of its trials here; see {@link GuidedStrategy}.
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
    int planned = budget == 0 || random.nextInt(5) > 0 ? budget : random.nextInt(budget);
    List<Integer> victims = new ArrayList<>();
    addVictims(victims, planned, random, processes, crashes);
    return victims;
  }

  /** Draws victims until there are so many, or nobody is left. */
  static void addVictims(
      List<Integer> victims,
      int planned,
      SplittableRandom random,
      int processes,
      CrashModel crashes) {
    List<Integer> possible = new ArrayList<>(crashes.possibleVictims(processes));
    while (victims.size() < planned) {
      if (!crashes.restart()) {
        possible.removeAll(victims);
      }
      if (possible.isEmpty()) {
        return;
      }
      victims.add(
          crashes.simultaneous() ? Entry.ALL : possible.get(random.nextInt(possible.size())));
    }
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
        SplittableRandom random = randomOf(seed, unit);
        List<Integer> victims = drawVictims(random, processes, crashes);
        return new RandomScheduler(
            random, victims, Priorities.draw(random, processes), crashes, lengths, 0);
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
