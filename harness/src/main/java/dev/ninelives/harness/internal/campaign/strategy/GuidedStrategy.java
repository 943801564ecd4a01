package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The strategy {@code random}. Its first generation of trials is drawn by {@link RandomStrategy}.
 * Each later trial repeats the start of an earlier one, and then takes the {@link Branch} that has
 * been tried least.
 *
 * <p>Only the first three generations, the pilots, are learned from. A shard or a resumed campaign
 * runs those that it lacks without counting them, so a trial follows from the seed and its number.
 * A release that changes these trials must also change the fingerprint of their campaigns.
 */
public final class GuidedStrategy implements Strategy {
  /** How many trials are planned at once. Each generation is a batch, and costs its JVMs. */
  public static final int GENERATION = 250;

  private static final int PILOTS = 3 * GENERATION;

  /** Longer campaigns take these again, each time with another ending. */
  private static final int MOST_BRANCHES = 20_000;

  /** After the first four generations every second trial is a branch, for so many trials. */
  private static final int EARLY_TRIALS = 2_000;

  /** Then the likely branches have been tried, and each costs as much as two drawn trials. */
  private static final int LATE_TRIALS_PER_BRANCH = 16;

  private final RandomStrategy drawn;
  private final long seed;
  private final CrashModel crashes;
  private final LifeLengths lengths;
  private final BranchQueue queue = new BranchQueue();
  private final List<@Nullable Branch> chosen = new ArrayList<>();
  private final BitSet planned = new BitSet();
  private final BitSet learned = new BitSet();

  /** The pilots that have ended since the last generation was planned, by their numbers. */
  private final SortedMap<Long, TrialSites> ended = new TreeMap<>();

  public GuidedStrategy(
      long trials, long seed, int processes, CrashModel crashes, LifeLengths lengths) {
    drawn = new RandomStrategy(trials, seed, processes, crashes, lengths);
    this.seed = seed;
    this.crashes = crashes;
    this.lengths = lengths;
  }

  @Override
  public long units() {
    return drawn.units();
  }

  @Override
  public long pilotsOf(long unit) {
    return Math.min(PILOTS, unit - unit % GENERATION);
  }

  @Override
  public List<Plan> missingPilots(long unit) {
    List<Plan> plans = new ArrayList<>();
    int first = planned.nextClearBit(0);
    for (int pilot = first;
        pilot < pilotsOf(unit) && pilotsOf(pilot) == pilotsOf(first);
        pilot = planned.nextClearBit(pilot)) {
      plans.add(plan(pilot));
    }
    return plans;
  }

  @Override
  public Plan plan(long unit) {
    if (planned.nextClearBit(0) < pilotsOf(unit)) {
      throw new IllegalStateException("trial " + unit + " is planned before its pilots");
    }
    if (unit < PILOTS) {
      planned.set((int) unit);
    }
    Branch branch = branchOf(unit);
    return new Plan() {
      @Override
      public Scheduler scheduler() {
        return branch == null
            ? drawn.plan(unit).scheduler()
            : new BranchScheduler(branch, RandomStrategy.randomOf(seed, unit), crashes, lengths);
      }

      @Override
      public boolean adversarial() {
        return crashes.firstAccess();
      }

      @Override
      public Iterator<Plan> followUps(TrialState trial, int steered) {
        if (unit < PILOTS && !learned.get((int) unit)) {
          learned.set((int) unit);
          SplittableRandom random = RandomStrategy.randomOf(seed, ~unit);
          ended.put(unit, new TrialSites(this, trial, steered, crashes, random));
        }
        return Collections.emptyIterator();
      }
    };
  }

  /** Returns null for a trial that is drawn afresh, as most are in a long campaign. */
  private @Nullable Branch branchOf(long unit) {
    long number = branchesBefore(unit);
    if (branchesBefore(unit + 1) == number) {
      return null;
    }
    int index = (int) (number % MOST_BRANCHES);
    while (chosen.size() <= index) {
      if (chosen.size() % GENERATION == 0 && chosen.size() < PILOTS) {
        SortedMap<Long, TrialSites> earlier = ended.headMap((long) chosen.size() + GENERATION);
        queue.learn(earlier.values());
        earlier.clear();
      }
      chosen.add(queue.next());
    }
    return chosen.get(index);
  }

  private static long branchesBefore(long unit) {
    long early = Math.max(0, unit - PILOTS - GENERATION);
    long late = Math.max(0, early - EARLY_TRIALS);
    return Math.max(0, unit - early - GENERATION)
        + (early - late) / 2
        + late / LATE_TRIALS_PER_BRANCH;
  }

  @Override
  public String describe() {
    return drawn.describe();
  }
}
