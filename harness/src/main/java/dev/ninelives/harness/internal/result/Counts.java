package dev.ninelives.harness.internal.result;

import dev.ninelives.objects.internal.Operation;
import java.util.Map;
import java.util.SortedMap;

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
    Map<Spot, Hits> spots) {

  /** One operation on one object at one line of the source. */
  public record Spot(String site, int object, Operation operation) {}

  /** How often a step was taken, and how often it was the last before a crash. */
  public record Hits(long steps, long crashes) {}
}
