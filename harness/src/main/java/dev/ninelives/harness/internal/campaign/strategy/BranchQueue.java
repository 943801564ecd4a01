package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.objects.internal.Steps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The branches of the pilot trials, with the least tried first. A branch counts as tried as often
 * as others with its traits were: its site; that after the site of the last crash; that with the
 * sites of the other processes; and that after the rarest thing which its trial has observed.
 */
final class BranchQueue {
  // These are tuned on scenarios/benchmarks/rare/tuned, and never on the held-out ones.

  private static final double UNCONTENDED_FACTOR = 0.1;
  private static final double CRASH_PAIR_WEIGHT = 10;
  private static final double RARITY_EXPONENT = -0.25;

  /** In the order of {@link #tries}. */
  private static final double[] WEIGHTS = {1, 1, 1.5, 0.3, 2};

  private static final int AFTER_CRASH = 1;
  private static final int WHOLE = 3;

  private final List<TrialSites> pilots = new ArrayList<>();
  private final Set<Integer> contended = new HashSet<>(Set.of(Steps.NO_OBJECT));
  private final Map<Long, Count> observed = new HashMap<>();
  private final Map<Long, Count> tried = new HashMap<>();
  private final PriorityQueue<Candidate> queue = new PriorityQueue<>();

  private static final class Count {
    int value;
  }

  private record Candidate(Branch branch, List<Count> tries, double promise, double worth, int rank)
      implements Comparable<Candidate> {
    Candidate reckoned() {
      double sum = 0;
      for (int i = 0; i < tries.size(); i++) {
        sum += WEIGHTS[i] / (1 + tries.get(i).value);
      }
      // Pairs of crashes are few beside pre-emptions, and each is to have its first tries early.
      double pairs = 1 + tries.get(AFTER_CRASH).value;
      sum += branch.isCrash() ? CRASH_PAIR_WEIGHT / (pairs * pairs) : 0;
      // A pre-emption that is taken again mostly gives the same trial, since little is drawn after
      // it.
      double repeats = 1 + tries.get(WHOLE).value;
      return new Candidate(
          branch,
          tries,
          promise,
          promise * sum / (branch.isCrash() ? repeats : repeats * repeats),
          rank);
    }

    @Override
    public int compareTo(Candidate other) {
      return worth == other.worth
          ? Integer.compare(rank, other.rank)
          : Double.compare(other.worth, worth);
    }
  }

  /** Adds a generation of pilots, which must come in the order of their numbers. */
  void learn(Collection<TrialSites> generation) {
    pilots.addAll(generation);
    generation.forEach(pilot -> pilot.observations().forEach(one -> count(observed, one).value++));
    generation.forEach(pilot -> contended.addAll(pilot.contended()));
    tried.clear();
    queue.clear();
    Map<Long, Candidate> distinct = new LinkedHashMap<>();
    for (TrialSites pilot : pilots) {
      long[] rarest = rarestSoFar(pilot);
      for (TrialSites.Option option : pilot.taken()) {
        for (Count count : tries(option, rarest[option.observations() - 1])) {
          count.value++;
        }
      }
      for (TrialSites.Option option : pilot.open()) {
        long rare = rarest[option.observations() - 1];
        distinct.computeIfAbsent(
            TrialSites.mix(option.whole(), rare),
            key ->
                new Candidate(
                    option.branch(),
                    tries(option, rare),
                    promise(option, rare),
                    0,
                    key.hashCode()));
      }
    }
    distinct.values().forEach(candidate -> queue.add(candidate.reckoned()));
  }

  /** Returns the least tried branch and counts it as tried, or returns null if there is none. */
  @Nullable Branch next() {
    // Worth only falls, so the first is the best if its own is up to date.
    for (Candidate first = queue.poll(); first != null; first = queue.poll()) {
      Candidate now = first.reckoned();
      queue.add(now);
      if (now.worth() == first.worth()) {
        for (Count count : now.tries()) {
          count.value++;
        }
        return now.branch();
      }
    }
    return null;
  }

  /**
   * Favours what few trials get to. A pre-emption after a step on an object that no other process
   * uses does what one before that step does. StrictMath gives the same on every machine.
   */
  private double promise(TrialSites.Option option, long rarest) {
    boolean matters = option.branch().isCrash() || contended.contains(option.object());
    return StrictMath.pow(count(observed, rarest).value, RARITY_EXPONENT)
        * option.promise()
        * (matters ? 1 : UNCONTENDED_FACTOR);
  }

  private long[] rarestSoFar(TrialSites pilot) {
    long[] rarest = pilot.observations().stream().mapToLong(Long::longValue).toArray();
    for (int i = 1; i < rarest.length; i++) {
      if (count(observed, rarest[i - 1]).value < count(observed, rarest[i]).value) {
        rarest[i] = rarest[i - 1];
      }
    }
    return rarest;
  }

  private List<Count> tries(TrialSites.Option option, long rarest) {
    return List.of(
        count(tried, option.site()),
        count(tried, option.afterCrash()),
        count(tried, option.amongOthers()),
        count(tried, option.whole()),
        count(tried, TrialSites.mix(option.site(), rarest, 0, 0)));
  }

  private static Count count(Map<Long, Count> counts, long key) {
    return counts.computeIfAbsent(key, first -> new Count());
  }
}
