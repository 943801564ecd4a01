package dev.ninelives.harness.internal.ledger;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.schedule.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.harness.internal.trial.Outcome;
import java.util.Comparator;
import java.util.Map;

/**
 * A violation that has not yet been run again alone.
 *
 * @param breach what broke
 * @param trace how
 * @param script what should repeat it
 */
public record Suspect(Breach breach, Trace trace, Script script) {
  /** A total order, so that the best of many does not depend on which came first. */
  static final Comparator<Suspect> SIMPLEST_FIRST =
      Comparator.comparingInt(Suspect::events)
          .thenComparingInt(suspect -> suspect.script.lines().size())
          .thenComparing(suspect -> suspect.script.text());

  public static Suspect of(Outcome outcome) {
    return new Suspect(requireNonNull(outcome.breach()), outcome.trace(), outcome.script());
  }

  public static Suspect of(Findings.Counterexample found) {
    return new Suspect(found.breach(), found.trace(), Script.of(found.trace()));
  }

  /** Keeps a trial's violation, if it has one and that is the best so far for its property. */
  public static void offer(Outcome outcome, Map<Property, Suspect> best) {
    Breach breach = outcome.breach();
    Suspect rival = breach == null ? null : best.get(breach.property());
    if (breach != null && (rival == null || outcome.trace().events() <= rival.events())) {
      best.merge(breach.property(), of(outcome), Suspect::better);
    }
  }

  public int events() {
    return trace.events();
  }

  public Suspect better(Suspect other) {
    return SIMPLEST_FIRST.compare(this, other) <= 0 ? this : other;
  }
}
