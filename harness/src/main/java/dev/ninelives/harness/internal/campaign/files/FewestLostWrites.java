package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialStart;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.power.LossShrinker;
import dev.ninelives.harness.internal.storage.power.UnflushedFolder;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Shrinks each power loss of a counterexample to the fewest lost writes that keep its cause. */
final class FewestLostWrites {
  /** After the last crash of one process, a try is an audit in a warm JVM. */
  private static final int MOST_AUDITS = 300;

  /** Elsewhere it is a whole trial, with its kills. */
  private static final int MOST_TRIALS = 20;

  private final PowerLosses power;
  private final TrialRunner runner;
  private final Violation.Group group;
  private final boolean pauses;
  private Counterexample best;

  private FewestLostWrites(
      Counterexample found, PowerLosses power, TrialRunner runner, boolean pauses) {
    this.pauses = pauses;
    this.power = power;
    this.runner = runner;
    this.group = found.violation().group();
    this.best = found;
  }

  /** Returns a counterexample of the same group, whose trace names every write that it loses. */
  static Counterexample of(
      Counterexample found, PowerLosses power, TrialRunner runner, boolean pauses) {
    FewestLostWrites search = new FewestLostWrites(found, power, runner, pauses);
    for (int i = 0; i < search.best.trace().entries().size(); i++) {
      if (search.best.trace().entries().get(i) instanceof Entry.Crash crash
          && crash.loss() != null) {
        search.shrink(i, crash.loss());
      }
    }
    return search.best;
  }

  private void shrink(int index, Loss loss) {
    Trace trace = best.trace();
    List<Entry> entries = trace.entries();
    UnflushedFolder folder = power.folderAfter(entries.subList(0, index));
    boolean fromState =
        trace.layout().processes() == 1
            && entries.stream().skip(index + 1L).noneMatch(Entry.Crash.class::isInstance);
    Trace named = with(trace, index, folder.completed(loss));
    best = new Counterexample(best.violation(), named, Script.of(named));
    Predicate<Loss> fails =
        less -> {
          Trace guess = with(trace, index, folder.completed(less));
          return adopt(
              fromState
                  ? FileFindings.from(
                      new TrialStart(
                          guess.entries().subList(0, index + 1), folder.image(less), List.of()))
                  : () -> power.onKills(new TraceScheduler(guess, pauses), 0));
        };
    LossShrinker.shrink(folder, loss, fails, fromState ? MOST_AUDITS : MOST_TRIALS);
  }

  private static Trace with(Trace trace, int index, Loss loss) {
    List<Entry> entries = new ArrayList<>(trace.entries());
    entries.set(index, new Entry.Crash(Entry.ALL, loss));
    return new Trace(trace.layout(), entries);
  }

  /** Runs a guess, and keeps it if it fails alike. The shrinker ends on the last one that did. */
  private boolean adopt(Strategy.Plan plan) {
    List<Outcome> outcomes = new ArrayList<>();
    try {
      runner.run(List.of(plan).iterator(), false, (ran, trial, outcome) -> outcomes.add(outcome));
    } catch (InconclusiveException e) {
      return false; // Time is up, or the guess has no verdict. What was found still stands.
    }
    if (outcomes.isEmpty() || !FileFindings.breaks(outcomes.get(0), group)) {
      return false;
    }
    best = Counterexample.of(outcomes.get(0));
    return true;
  }
}
