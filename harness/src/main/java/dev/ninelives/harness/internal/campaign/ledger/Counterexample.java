package dev.ninelives.harness.internal.campaign.ledger;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import java.util.Comparator;
import java.util.Map;

/**
 * A violation that has not yet been run again alone.
 *
 * @param violation what broke
 * @param trace how
 * @param script what should repeat it
 */
public record Counterexample(Violation violation, Trace trace, Script script) {
  /** A total order, so that the best of many does not depend on which came first. */
  static final Comparator<Counterexample> SIMPLEST_FIRST =
      Comparator.comparingInt(Counterexample::events)
          .thenComparingInt(counterexample -> counterexample.trace.lostWrites())
          .thenComparingInt(counterexample -> counterexample.script.lines().size())
          .thenComparing(counterexample -> counterexample.script.text());

  public static Counterexample of(Outcome outcome) {
    return new Counterexample(
        requireNonNull(outcome.violation()), outcome.trace(), outcome.script());
  }

  public static Counterexample of(SearchResult.Counterexample found) {
    return new Counterexample(found.violation(), found.trace(), Script.of(found.trace()));
  }

  /** Keeps a trial's violation, if it has one and that is the best so far for its property. */
  public static void offer(Outcome outcome, Map<Violation.Group, Counterexample> best) {
    Violation violation = outcome.violation();
    Counterexample rival = violation == null ? null : best.get(violation.group());
    if (violation != null && (rival == null || outcome.trace().events() <= rival.events())) {
      best.merge(violation.group(), of(outcome), Counterexample::better);
    }
  }

  public int events() {
    return trace.events();
  }

  public Counterexample better(Counterexample other) {
    return SIMPLEST_FIRST.compare(this, other) <= 0 ? this : other;
  }
}
