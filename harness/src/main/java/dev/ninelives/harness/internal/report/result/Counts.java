package dev.ninelives.harness.internal.report.result;

import dev.ninelives.objects.internal.Operation;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the trials of a scenario added up to.
 *
 * @param strategy how they were picked, or {@code script}
 * @param seed what the choices followed from
 * @param trials how many ended
 * @param crashes how many they had
 * @param kills the SIGKILLs that delivered those
 * @param fullBudget how many trials had as many crashes as the budget allows
 * @param crashesInside under {@code free}, the crashes that cut a life short; else -1
 * @param outcomes how often each came about
 * @param spots each step that the code was seen to take, and how often
 * @param crashPoints for a file workload, how many crash states were recovered and audited; else -1
 */
public record Counts(
    String strategy,
    long seed,
    long trials,
    long crashes,
    long kills,
    long fullBudget,
    long crashesInside,
    SortedMap<String, Long> outcomes,
    Map<Spot, Hits> spots,
    long crashPoints) {

  /** Says whether they are of a file workload. */
  public boolean ofFiles() {
    return crashPoints >= 0;
  }

  /** Only a decision that nobody proposed can make more, and memory must stay flat. */
  private static final int MOST_OUTCOMES = 10_000;

  /** Returns the sum of these and other trials of the same campaign. */
  public Counts plus(Counts other) {
    SortedMap<String, Long> allOutcomes = new TreeMap<>(outcomes);
    other.outcomes.forEach(
        (outcome, count) -> {
          boolean fits = allOutcomes.size() < MOST_OUTCOMES || allOutcomes.containsKey(outcome);
          allOutcomes.merge(fits ? outcome : "other", count, Long::sum);
        });
    Map<Spot, Hits> allSpots = new HashMap<>(spots);
    other.spots.forEach(
        (spot, hits) ->
            allSpots.merge(
                spot, hits, (a, b) -> new Hits(a.steps + b.steps, a.crashes + b.crashes)));
    return new Counts(
        strategy,
        seed,
        trials + other.trials,
        crashes + other.crashes,
        kills + other.kills,
        fullBudget + other.fullBudget,
        crashesInside < 0 ? -1 : crashesInside + other.crashesInside,
        allOutcomes,
        allSpots,
        ofFiles() ? crashPoints + other.crashPoints : -1);
  }

  /**
   * One kind of step at one line of the source.
   *
   * @param operation what it does to its object, or null for a step on a file
   * @param fileAction what it does to a file, such as {@code write}, or the empty string
   */
  public record Spot(String site, int object, @Nullable Operation operation, String fileAction) {
    public Spot(String site, int object, Operation operation) {
      this(site, object, operation, "");
    }

    /** Returns the word for what it does. */
    public String label() {
      return operation == null ? fileAction : operation.label();
    }
  }

  /** How often a step was taken, and how often it was the last before a crash. */
  public record Hits(long steps, long crashes) {}
}
