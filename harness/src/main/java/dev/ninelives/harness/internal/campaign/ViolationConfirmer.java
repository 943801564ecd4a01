package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.check.history.OwnFormat;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.TraceTable;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.ReplayFile;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Confirms violations on processes of their own, and saves what replays them. */
public final class ViolationConfirmer {
  private final LoadedScenario target;
  private final TrialContext context;
  private final ScenarioOutput output;
  private final ResultBuilder builder;
  private final Map<Violation.Group, Counterexample> savedForNow = new TreeMap<>();

  public ViolationConfirmer(
      LoadedScenario target, TrialContext context, ScenarioOutput output, ResultBuilder builder) {
    this.target = target;
    this.context = context;
    this.output = output;
    this.builder = builder;
  }

  /** Runs a suspect alone. If it does not come back, the verdict is left open. */
  void confirm(Counterexample counterexample) {
    confirm(counterexample, context.limits().steps(), false);
  }

  /** As {@link #confirm}, and the real trial must take the very steps that the explorer foresaw. */
  public void confirmExplored(SearchResult.Counterexample found) {
    confirm(Counterexample.of(found), stepsFor(found.trace()), true);
  }

  /** Saves the explorer's violation without running it. */
  public void acceptUnreplayed(SearchResult.Counterexample found) {
    Counterexample counterexample = Counterexample.of(found);
    save(
        counterexample,
        counterexample.script(),
        stepsFor(found.trace()),
        Finding.Standing.NOT_REPLAYED,
        null);
  }

  /** Saves a suspect of a campaign that is still running, in case the command is killed. */
  void saveForNow(Counterexample counterexample) {
    Counterexample before = savedForNow.put(counterexample.violation().group(), counterexample);
    if (before == null || !before.script().equals(counterexample.script())) {
      save(
          counterexample,
          counterexample.script(),
          context.limits().steps(),
          Finding.Standing.UNCONFIRMED,
          null);
    }
  }

  /** Saves a trial that had its processes to itself, under the script that a user gave it. */
  public void acceptScripted(Outcome outcome) {
    Counterexample counterexample = Counterexample.of(outcome);
    save(
        counterexample,
        counterexample.script(),
        context.limits().steps(),
        Finding.Standing.CONFIRMED,
        outcome.region());
  }

  /** Saves a counterexample that the caller has judged, with a copy of its storage. */
  public void accept(
      Counterexample counterexample,
      Script script,
      Finding.Standing standing,
      @Nullable Path storage) {
    save(counterexample, script, context.limits().steps(), standing, storage);
  }

  /** Saves a free trial, for which no schedule is known. */
  void acceptFree(Outcome outcome) {
    Counterexample counterexample = Counterexample.of(outcome);
    String name = "free-" + counterexample.violation().property().label();
    save(name, counterexample, null, 0, Finding.Standing.NOT_REPLAYED, outcome.region());
    String table = String.join("\n", TraceTable.lines(counterexample.trace()));
    builder.note(
        "in a free trial, "
            + counterexample.violation().message()
            + "; its trace and region are kept as "
            + output.write(name + ".txt", table + "\n")
            + " and .region");
  }

  private void confirm(Counterexample counterexample, int steps, boolean exactly) {
    Property property = counterexample.violation().property();
    String doubt;
    try {
      // What was found is still worth confirming once the scenario's time is up.
      Outcome again =
          TrialRunner.alone(
              context.untimed(steps),
              new ScriptPlan(counterexample.script(), true, false),
              kills -> {});
      if (exactly) {
        CoverStrategy.requireSameStart(counterexample.trace(), again.trace().entries());
      }
      if (again.violation() != null && again.violation().property() == property) {
        // Where the explorer has a loop, that says more than a trial which ran into the bound.
        Counterexample shown =
            exactly && again.overran() ? counterexample : Counterexample.of(again);
        save(shown, counterexample.script(), steps, Finding.Standing.CONFIRMED, again.region());
        return;
      }
      doubt =
          "did not come back when its schedule ran alone; the code may depend on more than its steps";
    } catch (BadInputException e) {
      doubt = "did not come back when its schedule ran alone: " + e.fault();
    } catch (InconclusiveException e) {
      doubt = "could not be confirmed: " + e.getMessage();
    }
    builder.leaveOpen("a violation of " + property.label() + " " + doubt);
    save(counterexample, counterexample.script(), steps, Finding.Standing.UNCONFIRMED, null);
  }

  /**
   * The explorer knows no bound on steps, so the replay's must not cut its trace short. A loop that
   * kills has few turns, so it gets the lowest bound that will do.
   */
  private int stepsFor(Trace trace) {
    boolean kills = Script.of(trace).loop().stream().anyMatch(Line::kills);
    return Math.max(kills ? 0 : context.limits().steps(), trace.events() + 1);
  }

  private void save(
      Counterexample counterexample,
      @Nullable Script script,
      int steps,
      Finding.Standing standing,
      @Nullable Path region) {
    save(
        counterexample.violation().group().fileName(),
        counterexample,
        script,
        steps,
        standing,
        region);
  }

  private void save(
      String name,
      Counterexample counterexample,
      @Nullable Script script,
      int steps,
      Finding.Standing standing,
      @Nullable Path region) {
    Violation violation = counterexample.violation();
    Path replay = null;
    Path kept = null;
    try {
      if (script != null) {
        replay =
            output.write(
                name + ".yaml", ReplayFile.text(target.scenario(), script, steps, violation));
      }
      if (region != null) {
        kept = output.keep(name + (context.shape().files() ? ".folder" : ".region"), region);
      }
      if (target.model() != null && name.endsWith("linearizability")) {
        output.write(
            name + ".jsonl",
            OwnFormat.write(
                counterexample.trace().entries(), target.model(), violation.property()));
      }
    } catch (InconclusiveException e) {
      builder.leaveOpen(e.getMessage());
    }
    builder.add(new Finding(violation, counterexample.trace(), standing, replay, kept));
  }
}
