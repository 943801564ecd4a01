package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point at which a trial of a sweep leaves its base schedule.
 *
 * @param step after how many steps of the trial
 * @param kind what happens there
 * @param process the victim, or who runs next
 * @param loss what a crash loses if it cuts the power, or else null
 */
record Deviation(int step, Kind kind, int process, @Nullable Loss loss) {
  Deviation(int step, Kind kind, int process) {
    this(step, kind, process, null);
  }

  /** In the order in which they can follow each other between two steps. */
  enum Kind {
    CRASH,
    SWITCH,
    /** The next step, which asks for a time-out, gets it. It counts as a pre-emption. */
    TIME_OUT
  }

  /** Orders deviations, so that a set of them is reached in one way only. */
  boolean follows(Deviation earlier) {
    if (step != earlier.step) {
      return step > earlier.step;
    }
    return kind == earlier.kind
        ? kind == Kind.CRASH && step == 0 && process > earlier.process
        : kind.compareTo(earlier.kind) > 0;
  }

  /**
   * Lists every deviation from a trial. In the ending, which follows the first {@code steered}
   * entries, there are only crashes. Only the process that has just moved is killed, or one that it
   * has just found alive: the others have been where they are since their own last step.
   */
  static List<Deviation> along(
      TrialState trial, int steered, CrashModel crashes, boolean recovers) {
    List<Deviation> all = new ArrayList<>();
    List<Integer> victims = crashes.possibleVictims(trial.processes());
    SharedState memory = new SharedState(trial.layout());
    if (recovers || !crashes.restart()) {
      victims.forEach(victim -> all.addAll(crashesAt(0, victim, crashes, memory)));
    }
    TrialState sofar =
        new TrialState(trial.layout(), trial.stepBound(), trial.fair(), crashes.restart());
    for (Entry entry : trial.entries()) {
      boolean free = sofar.entries().size() < steered;
      if (crashes.cutsPower()) {
        memory.apply(entry);
      }
      if (entry instanceof Entry.ObjectStep step && step.process() < trial.processes()) {
        int before = sofar.steps();
        for (int p = 0; free && before > 0 && p < trial.processes(); p++) {
          if (p != step.process() && !sofar.finished(p)) {
            all.add(new Deviation(before, Kind.SWITCH, p));
          }
        }
        if (free && step.operation() == Operation.TIMED_OUT && step.response() == 0) {
          all.add(new Deviation(before, Kind.TIME_OUT, step.process()));
        }
        for (int victim : victims) {
          if (victim == crashes.victimWith(step.process()) || findsAlive(step, victim, sofar)) {
            all.addAll(crashesAt(before + 1, victim, crashes, memory));
          }
        }
      }
      sofar.add(entry);
    }
    return all;
  }

  private static boolean findsAlive(Entry.ObjectStep step, int process, TrialState trial) {
    return step.operation() == Operation.IS_ALIVE
        && step.response() != 0
        && step.a() == LifeIds.of(process, trial.lives().number(process), trial.processes());
  }

  private static List<Deviation> crashesAt(
      int step, int victim, CrashModel crashes, SharedState memory) {
    return crashes.cutsPower()
        ? memory.unflushed().toSweep(crashes.disk().statesPerPoint()).stream()
            .map(loss -> new Deviation(step, Kind.CRASH, victim, loss))
            .toList()
        : List.of(new Deviation(step, Kind.CRASH, victim));
  }
}
