package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BadInput;
import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.history.OwnFormat;
import dev.ninelives.harness.internal.ledger.Suspect;
import dev.ninelives.harness.internal.report.TraceTable;
import dev.ninelives.harness.internal.result.Shelf;
import dev.ninelives.harness.internal.result.Violation;
import dev.ninelives.harness.internal.scenario.ReplayFile;
import dev.ninelives.harness.internal.schedule.Line;
import dev.ninelives.harness.internal.schedule.Script;
import dev.ninelives.harness.internal.schedule.ScriptPlan;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.harness.internal.trial.Outcome;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.harness.internal.trial.TrialRunner;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Confirms violations on processes of their own, and saves what replays them. */
final class Evidence {
  private final Target target;
  private final Rig rig;
  private final Shelf shelf;
  private final Draft draft;
  private final Map<Property, Suspect> savedForNow = new EnumMap<>(Property.class);

  Evidence(Target target, Rig rig, Shelf shelf, Draft draft) {
    this.target = target;
    this.rig = rig;
    this.shelf = shelf;
    this.draft = draft;
  }

  /** Runs a suspect alone. If it does not come back, the verdict is left open. */
  void confirm(Suspect suspect) {
    confirm(suspect, rig.limits().steps(), false);
  }

  /** As {@link #confirm}, and the real trial must take the very steps that the explorer foresaw. */
  void confirmExplored(Findings.Counterexample found) {
    confirm(Suspect.of(found), stepsFor(found.trace()), true);
  }

  /** Saves the explorer's violation without running it. */
  void acceptUnreplayed(Findings.Counterexample found) {
    Suspect suspect = Suspect.of(found);
    save(suspect, suspect.script(), stepsFor(found.trace()), Violation.Standing.NOT_REPLAYED, null);
  }

  /** Saves a suspect of a campaign that is still running, in case the command is killed. */
  void saveForNow(Suspect suspect) {
    Suspect before = savedForNow.put(suspect.breach().property(), suspect);
    if (before == null || !before.script().equals(suspect.script())) {
      save(suspect, suspect.script(), rig.limits().steps(), Violation.Standing.UNCONFIRMED, null);
    }
  }

  /** Saves a trial that had its processes to itself, under the script that a user gave it. */
  void acceptScripted(Outcome outcome) {
    Suspect suspect = Suspect.of(outcome);
    save(
        suspect,
        suspect.script(),
        rig.limits().steps(),
        Violation.Standing.CONFIRMED,
        outcome.region());
  }

  /** Saves a free trial, for which no schedule is known. */
  void acceptFree(Outcome outcome) {
    Suspect suspect = Suspect.of(outcome);
    String name = "free-" + suspect.breach().property().label();
    save(name, suspect, null, 0, Violation.Standing.NOT_REPLAYED, outcome.region());
    String table = String.join("\n", TraceTable.lines(suspect.trace()));
    draft.note(
        "in a free trial, "
            + suspect.breach().message()
            + "; its trace and region are kept as "
            + shelf.write(name + ".txt", table + "\n")
            + " and .region");
  }

  private void confirm(Suspect suspect, int steps, boolean exactly) {
    Property property = suspect.breach().property();
    String doubt;
    try {
      // What was found is still worth confirming once the scenario's time is up.
      Outcome again =
          TrialRunner.alone(
              rig.untimed(steps), new ScriptPlan(suspect.script(), true, false), kills -> {});
      if (exactly) {
        CoverStrategy.requireSameStart(suspect.trace(), again.trace().entries());
      }
      if (again.breach() != null && again.breach().property() == property) {
        // Where the explorer has a loop, that says more than a trial which ran into the bound.
        Suspect shown = exactly && again.overran() ? suspect : Suspect.of(again);
        save(shown, suspect.script(), steps, Violation.Standing.CONFIRMED, again.region());
        return;
      }
      doubt =
          "did not come back when its schedule ran alone; the code may depend on more than its steps";
    } catch (BadInput e) {
      doubt = "did not come back when its schedule ran alone" + e.getMessage();
    } catch (BedFault e) {
      doubt = "could not be confirmed: " + e.getMessage();
    }
    draft.leaveOpen("a violation of " + property.label() + " " + doubt);
    save(suspect, suspect.script(), steps, Violation.Standing.UNCONFIRMED, null);
  }

  /**
   * The explorer knows no bound on steps, so the replay's must not cut its trace short. A loop that
   * kills has few turns, so it gets the lowest bound that will do.
   */
  private int stepsFor(Trace trace) {
    boolean kills = Script.of(trace).loop().stream().anyMatch(Line::kills);
    return Math.max(kills ? 0 : rig.limits().steps(), trace.events() + 1);
  }

  private void save(
      Suspect suspect,
      @Nullable Script script,
      int steps,
      Violation.Standing standing,
      @Nullable Path region) {
    save(suspect.breach().property().label(), suspect, script, steps, standing, region);
  }

  private void save(
      String name,
      Suspect suspect,
      @Nullable Script script,
      int steps,
      Violation.Standing standing,
      @Nullable Path region) {
    Breach breach = suspect.breach();
    Path replay = null;
    Path kept = null;
    try {
      if (script != null) {
        replay =
            shelf.write(name + ".yaml", ReplayFile.text(target.scenario(), script, steps, breach));
      }
      if (region != null) {
        kept = shelf.keep(name + ".region", region);
      }
      if (target.model() != null && name.endsWith("linearizability")) {
        shelf.write(
            name + ".jsonl",
            OwnFormat.write(suspect.trace().entries(), target.model(), breach.property()));
      }
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    }
    draft.add(new Violation(breach, suspect.trace(), standing, replay, kept));
  }
}
