package dev.ninelives.harness.internal.campaign.strategy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One trial of the {@link SweepStrategy}: a base schedule, and its deviations. */
final class SweepScheduler implements Scheduler {
  private final Priorities priorities;
  private final int turn;
  private final int horizon;
  private final List<Deviation> deviations;
  private @Nullable FairEnding ending;
  private int done;
  private int runner = -1;
  private int runningSince;

  /** Processes run in {@code order}, each until it finishes or has had {@code turn} steps. */
  SweepScheduler(List<Integer> order, int turn, int horizon, List<Deviation> deviations) {
    priorities = new Priorities(order);
    this.turn = turn;
    this.horizon = horizon;
    this.deviations = deviations;
  }

  @Override
  public List<Integer> victims() {
    return deviations.stream()
        .filter(deviation -> deviation.kind() == Deviation.Kind.CRASH)
        .map(Deviation::process)
        .toList();
  }

  @Override
  public Move next(TrialState trial) {
    if (runner >= 0 && trial.steps() - runningSince >= turn) {
      priorities.demote(runner);
      runner = -1;
    }
    boolean timeOut = false;
    while (done < deviations.size() && deviations.get(done).step() == trial.steps()) {
      Deviation deviation = deviations.get(done++);
      switch (deviation.kind()) {
        case CRASH -> {
          ending = null;
          runningSince = trial.steps();
          return new Move.Kill(deviation.loss());
        }
        case SWITCH -> priorities.moveTo(deviation.process(), 0);
        case TIME_OUT -> timeOut = true;
      }
    }
    int process = priorities.first(trial);
    // Only lives that may wait are cut off: any other ends, or passes the bound on steps.
    int end = trial.fair() ? horizon : Integer.MAX_VALUE;
    if (process < 0) {
      return Move.FINISH;
    }
    if (trial.steps() >= end) {
      return towardsALateCrash(trial);
    }
    if (process != runner) {
      runner = process;
      runningSince = trial.steps();
    }
    int until = Math.min(end, runningSince + turn);
    until = done < deviations.size() ? Math.min(until, deviations.get(done).step()) : until;
    return Move.Grant.of(process, timeOut ? 1 : until - trial.steps(), timeOut);
  }

  /** Repeats the fair ending that the parent trial had, as far as the next crash. */
  private Move towardsALateCrash(TrialState trial) {
    ending = ending == null ? new FairEnding(trial.processes()) : ending;
    Move.Grant grant = done < deviations.size() ? ending.next(trial) : null;
    if (grant == null) {
      return Move.FINISH;
    }
    int steps = Math.min(grant.steps(), deviations.get(done).step() - trial.steps());
    return Move.Grant.of(grant.process(), steps, grant.timeOut());
  }
}
