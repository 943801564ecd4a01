package dev.ninelives.harness.internal.trial;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Hangs;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.schedule.FairEnding;
import dev.ninelives.harness.internal.schedule.FirstAccessAdversary;
import dev.ninelives.harness.internal.schedule.Move;
import dev.ninelives.harness.internal.schedule.Scheduler;
import dev.ninelives.harness.internal.schedule.Situation;
import dev.ninelives.harness.internal.schedule.Strategy;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One trial under step control, without the processes: it says what it needs next, and judges the
 * entries that come back. After its scheduler has finished, it gives itself the same ending as
 * every other trial.
 */
final class Trial {
  /** Long grants would fill journals with the steps of lives that spin. */
  private static final int MOST_STEPS_IN_A_GRANT = 512;

  private static final int MOST_ENTRIES = 3_000_000;

  private final Rig rig;
  private final Strategy.Plan plan;
  private final Scheduler scheduler;
  private final List<Integer> victims;
  private final Situation situation;
  private final SharedState memory;
  private final boolean[] born;
  private final boolean[] recovering;
  private Monitor monitor;
  private FirstAccessAdversary adversary = FirstAccessAdversary.START;
  private @Nullable FairEnding fairEnding;
  private int steered = -1;
  private boolean awaitsKill;
  private @Nullable Outcome outcome;

  Trial(Rig rig, Strategy.Plan plan) {
    this.rig = rig;
    this.plan = plan;
    scheduler = plan.scheduler();
    victims =
        plan.adversarial()
            ? Collections.nCopies(rig.crashes().budget(), FirstAccessAdversary.VICTIM)
            : scheduler.victims();
    situation = new Situation(rig.layout(), rig.limits().steps(), rig.fair());
    memory = new SharedState(rig.layout());
    born = new boolean[rig.processes() + 1];
    recovering = new boolean[rig.processes() + 1];
    monitor = rig.checks().start();
  }

  Strategy.Plan plan() {
    return plan;
  }

  List<Integer> victims() {
    return victims;
  }

  Situation situation() {
    return situation;
  }

  boolean isRecovering(int process) {
    return recovering[process];
  }

  boolean awaitsKill() {
    return awaitsKill && outcome == null;
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  /**
   * Returns the grants of the next round: one, or one without steps for each life that is to start.
   * There are none if the trial has ended or awaits its kill.
   */
  List<Move.Grant> advance() {
    if (outcome != null || awaitsKill) {
      return List.of();
    }
    List<Move.Grant> births = new ArrayList<>(0);
    for (int p = 0; p < rig.processes(); p++) {
      if (!born[p]) {
        births.add(birth(p));
      }
    }
    if (!births.isEmpty()) {
      return births;
    }
    Move move = steered < 0 ? scheduler.next(situation) : Move.FINISH;
    if (move instanceof Move.Grant grant) {
      return List.of(bounded(grant));
    } else if (move instanceof Move.Kill) {
      awaitsKill = true;
    } else if (move instanceof Move.Loop loop) {
      Trace trace =
          new Trace(rig.layout(), situation.entries().subList(0, loop.end()), loop.start());
      hang(trace, "an endless loop: " + Hangs.describe(trace, loop.start()));
    } else {
      steered = steered < 0 ? situation.entries().size() : steered;
      Move.Grant grant = ending();
      return grant == null ? List.of() : List.of(grant);
    }
    return List.of();
  }

  void accept(Entry entry) {
    if (outcome != null) {
      return;
    }
    if (entry instanceof Entry.Step step) {
      if (!memory.apply(step)) {
        throw new BedFault(
            "the region was changed from outside the trial: "
                + trace().describe(step)
                + " cannot follow from the steps before it");
      }
      consultAdversary(step);
    }
    if (situation.entries().size() == MOST_ENTRIES) {
      throw new BedFault(String.format(Locale.ROOT, "a trace grew past %,d entries", MOST_ENTRIES));
    }
    situation.add(entry);
    monitor = monitor.after(entry);
    if (monitor instanceof Monitor.Broken broken) {
      end(trace(), Checks.explain(broken.breach(), trace()), false);
    }
  }

  /** Follows the entries of a grant. */
  void settle(int process) {
    boolean bounded = process == rig.processes() || !(rig.fair() || scheduler.isLooping());
    if (outcome == null
        && bounded
        && !situation.finished(process)
        && situation.stepsInLife(process) >= situation.stepBound()) {
      List<Entry> entries = situation.entries();
      int alone = entries.size();
      while (alone > 0 && entries.get(alone - 1).process() == process) {
        alone--;
      }
      hang(
          trace(),
          Hangs.describe(trace(), (alone + entries.size() - 1) / 2)
              + ", and has not "
              + (rig.shape().decides() ? "decided" : "finished")
              + " after "
              + Text.count(situation.stepBound(), "step")
              + " (limits.steps)");
    }
  }

  /** Returns the crash that the trial awaits. */
  Entry.Crash nextCrash() {
    return new Entry.Crash(victims.get(situation.crashes()));
  }

  /** Records the kill that the trial awaited. */
  void crash() {
    Entry.Crash crash = nextCrash();
    awaitsKill = false;
    for (int p = 0; p < rig.processes(); p++) {
      born[p] &= !crash.takes(p);
      recovering[p] |= crash.takes(p);
    }
    accept(crash);
    // Only the adversary crashes during the ending, which then starts anew.
    fairEnding = null;
    steered = steered < 0 ? steered : situation.entries().size();
  }

  private Move.@Nullable Grant ending() {
    int audit = rig.processes();
    if (situation.allFinished()) {
      if (rig.shape().audits() && !situation.finished(audit)) {
        return born[audit] ? bounded(Move.Grant.of(audit, Integer.MAX_VALUE, true)) : birth(audit);
      }
      end(trace(), null, false);
      return null;
    }
    if (!rig.fair()) {
      int process = 0;
      while (situation.finished(process)) {
        process++;
      }
      return bounded(Move.Grant.of(process, Integer.MAX_VALUE, false));
    }
    fairEnding = fairEnding == null ? new FairEnding(rig.processes()) : fairEnding;
    Move.Grant grant = fairEnding.next(situation);
    if (grant != null) {
      return bounded(grant);
    }
    hang(
        trace(),
        Hangs.describe(trace(), fairEnding.stuckFrom(situation))
            + "; nobody finished in "
            + Text.count(situation.stepBound(), "fairly scheduled step")
            + " each (limits.steps)");
    return null;
  }

  private Move.Grant birth(int process) {
    born[process] = true;
    return Move.Grant.of(process, 0, false);
  }

  private Move.Grant bounded(Move.Grant grant) {
    int process = grant.process();
    int steps = Math.min(grant.steps(), MOST_STEPS_IN_A_GRANT);
    if (!rig.fair() && !scheduler.isLooping()) {
      steps = Math.min(steps, situation.stepBound() - situation.stepsInLife(process));
    }
    if (process == FirstAccessAdversary.VICTIM && adversaryMayStrike()) {
      steps = 1;
    }
    return new Move.Grant(process, steps, grant.writes(), grant.timeOut());
  }

  private boolean adversaryMayStrike() {
    return plan.adversarial() && situation.crashes() < victims.size();
  }

  private void consultAdversary(Entry.Step step) {
    FirstAccessAdversary after =
        adversaryMayStrike() ? adversary.strikeAfter(step, rig.layout()) : null;
    if (after != null) {
      adversary = after;
      awaitsKill = true;
    }
  }

  private Trace trace() {
    return new Trace(rig.layout(), situation.entries());
  }

  private void hang(Trace trace, String message) {
    end(trace, new Breach(rig.checks().liveness(), message), true);
  }

  private void end(Trace trace, @Nullable Breach breach, boolean overran) {
    outcome =
        new Outcome(trace, breach, steered < 0 ? trace.entries().size() : steered, overran, null);
  }
}
