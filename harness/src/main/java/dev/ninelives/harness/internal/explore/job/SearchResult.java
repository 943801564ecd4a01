package dev.ninelives.harness.internal.explore.job;

import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.trace.Trace;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a search found. It is a pass only if it is complete and has no violations.
 *
 * @param states how many states it reached
 * @param violations the shortest for each property that broke, shortest first
 * @param complete whether it saw every execution
 * @param cutShort why it ended before its goal, or null if it is complete or reached the goal
 * @param depth every execution of up to this many events was checked. If it is complete, longer
 *     ones were too, and none of them comes to a new state.
 * @param mostSteps the most steps of any life; present after a pass, unless a life can wait
 * @param notes remarks for the user
 */
public record SearchResult(
    long states,
    List<SearchResult.Counterexample> violations,
    boolean complete,
    @Nullable String cutShort,
    int depth,
    OptionalInt mostSteps,
    List<String> notes) {

  /** Returns the findings of a search that did not get under way. */
  public static SearchResult nothing(String cutShort) {
    return new SearchResult(0, List.of(), false, cutShort, 0, OptionalInt.empty(), List.of());
  }

  /** Returns these findings so far, as the last of a search that ended for this reason. */
  public SearchResult cutShortBy(String reason) {
    return new SearchResult(states, violations, false, reason, depth, OptionalInt.empty(), notes);
  }

  /** An execution that ends in a violation, or in a loop that is one. */
  public record Counterexample(Violation violation, Trace trace) {}
}
