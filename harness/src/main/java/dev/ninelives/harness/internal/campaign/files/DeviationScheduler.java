package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.TrialClock;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One trial of a file workload: a base schedule, and its deviations in order. */
final class DeviationScheduler implements Scheduler {
  /** A process that takes so many steps in a row may be waiting for another, although it writes. */
  private static final int LONGEST_TURN_STEPS = 20_000;

  private static final long LONGEST_PAUSE_NANOS = TimeUnit.HOURS.toNanos(1);
  private static final int MOST_WAITS_IN_A_PAUSE = 2_000;

  private final List<Integer> order;
  private final List<Deviation> deviations;
  private final Approach approach = new Approach();
  private int done;
  private boolean torn;
  private int runner = -1;
  private int runningSince;
  private int paused = -1;
  private long pausedSinceNanos;
  private int waitsInPause;

  DeviationScheduler(List<Integer> order, List<Deviation> deviations) {
    this.order = new ArrayList<>(order);
    this.deviations = deviations;
  }

  @Override
  public List<Integer> victims() {
    List<Integer> victims = new ArrayList<>();
    for (Deviation deviation : deviations) {
      if (deviation instanceof Deviation.Crash kill) {
        victims.add(kill.crash().process());
      }
    }
    return victims;
  }

  @Override
  public Move next(TrialState trial) {
    if (runner >= 0
        && (trial.clock().waitOf(runner) != null
            || trial.steps() - runningSince >= LONGEST_TURN_STEPS)) {
      moveTo(runner, order.size() - 1);
      runner = -1;
    }
    Deviation due = done < deviations.size() ? deviations.get(done) : null;
    if (due != null && (torn || approach.hasArrived(due.process(), due.at(), trial))) {
      if (due instanceof Deviation.Switch change) {
        return preempt(change, trial);
      }
      Deviation.Crash kill = (Deviation.Crash) due;
      if (kill.tornBytes() == 0 || torn || trial.finished(kill.process())) {
        return crash(kill);
      }
      torn = true;
      return Move.Grant.torn(kill.process(), kill.tornBytes());
    }
    int process = choose(trial);
    if (process < 0) {
      return Move.FINISH;
    } else if (process != runner) {
      runner = process;
      runningSince = trial.steps();
    }
    int steps = runningSince + LONGEST_TURN_STEPS - trial.steps();
    return due != null && due.process() == process
        ? approach.grant(process, due.at(), steps, trial)
        : Move.Grant.of(process, steps, true);
  }

  private Move preempt(Deviation.Switch change, TrialState trial) {
    done++;
    moveTo(change.next(), 0);
    runner = -1;
    paused = change.pause() ? change.process() : paused;
    pausedSinceNanos = trial.clock().nanos();
    waitsInPause = 0;
    return next(trial);
  }

  private Move crash(Deviation.Crash kill) {
    done++;
    torn = false;
    runner = -1;
    paused = kill.crash().takes(paused) ? -1 : paused;
    int victim = kill.crash().process() == Entry.ALL ? kill.process() : kill.crash().process();
    moveTo(victim, kill.recoverFirst() ? 0 : order.size() - 1);
    return new Move.Kill(kill.crash().loss());
  }

  /**
   * Returns the runner, or else the first of those that can move soonest, or -1 if none ever can.
   */
  private int choose(TrialState trial) {
    TrialClock clock = trial.clock();
    if (runner >= 0 && !trial.finished(runner)) {
      return runner;
    }
    int chosen = -1;
    for (int process : order) {
      if (process != paused
          && clock.wakeNanos(process) < (chosen < 0 ? TrialClock.NEVER : clock.wakeNanos(chosen))) {
        chosen = process;
      }
    }
    if (paused >= 0
        && (chosen < 0
            || clock.wakeNanos(chosen) - pausedSinceNanos > LONGEST_PAUSE_NANOS
            || ++waitsInPause > MOST_WAITS_IN_A_PAUSE)) {
      paused = -1;
      return choose(trial);
    }
    return chosen;
  }

  private void moveTo(int process, int rank) {
    order.remove(Integer.valueOf(process));
    order.add(rank, process);
  }
}
