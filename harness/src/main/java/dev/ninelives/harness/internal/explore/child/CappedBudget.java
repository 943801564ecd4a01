package dev.ninelives.harness.internal.explore.child;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.learn.Question;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for an unbounded budget when the code can tell how many crashes there were, which gives
 * it endlessly many states. A search within the cap finds violations, and can never pass.
 *
 * @param job the job as it was given
 * @param question what the code asks
 */
record CappedBudget(Job job, Question question) {
  private static final int CRASHES = 4;

  /** Returns the cap that a job needs once its lives have asked this, or null if it needs none. */
  static @Nullable CappedBudget neededBy(Job job, Set<Question> asked) {
    CrashModel crashes = job.crashes();
    if (crashes.budget() != CrashModel.UNBOUNDED || !crashes.restart() || crashes.firstAccess()) {
      return null;
    }
    return asked.stream()
        .max(Comparator.naturalOrder())
        .map(one -> new CappedBudget(job, one))
        .orElse(null);
  }

  Job capped() {
    return job.withBudget(CRASHES);
  }

  /** Returns what findings within the cap say about the job as it was given. */
  SearchResult generalise(SearchResult found) {
    Set<String> notes = new LinkedHashSet<>(found.notes());
    boolean goalReached = false;
    for (SearchResult.Counterexample one : found.violations()) {
      Property property = one.violation().property();
      goalReached |= job.goal().anyOf().contains(property);
      if (one.trace().events() > CRASHES + 1) {
        notes.add("a shorter violation of " + property.label() + " may exist");
      }
    }
    String cutShort = found.cutShort();
    if (found.complete() && !goalReached) {
      cutShort =
          "the code calls "
              + question.call()
              + ", so each further crash can lead to new states, and an unbounded budget cannot be settled;"
              + " every execution with up to "
              + CRASHES
              + " crashes was checked. Give crashes.budget a number";
    }
    return new SearchResult(
        found.states(),
        found.violations(),
        false,
        cutShort,
        Math.min(found.depth(), CRASHES),
        OptionalInt.empty(),
        List.copyOf(notes));
  }
}
