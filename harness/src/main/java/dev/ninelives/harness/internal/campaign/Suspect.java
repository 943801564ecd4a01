package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.schedule.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.harness.internal.trial.Outcome;
import java.util.Comparator;

/**
 * A violation that has not yet been run again alone.
 *
 * @param breach what broke
 * @param trace how
 * @param script what should repeat it
 */
record Suspect(Breach breach, Trace trace, Script script) {
  /** A total order, so that the best of many does not depend on which came first. */
  private static final Comparator<Suspect> SIMPLEST_FIRST =
      Comparator.comparingInt(Suspect::events)
          .thenComparingInt(suspect -> suspect.script.lines().size())
          .thenComparing(suspect -> suspect.script.text());

  static Suspect of(Outcome outcome) {
    return new Suspect(requireNonNull(outcome.breach()), outcome.trace(), outcome.script());
  }

  static Suspect of(Findings.Counterexample found) {
    return new Suspect(found.breach(), found.trace(), Script.of(found.trace()));
  }

  int events() {
    return trace.events();
  }

  Suspect better(Suspect other) {
    return SIMPLEST_FIRST.compare(this, other) <= 0 ? this : other;
  }
}
