package dev.ninelives.harness.internal.campaign.strategy;

import org.jspecify.annotations.Nullable;

/** Round-robin to the end of a file workload's trial. The clock jumps only when nobody can move. */
public final class ClockEnding {
  /** A longer grant is cut to this, so that journals stay small. */
  public static final int MOST_STEPS_IN_A_GRANT = 4_096;

  private int last = -1;

  /** Returns the next grant, or null if all who have not finished are stuck for good. */
  public Move.@Nullable Grant next(TrialState trial) {
    TrialClock clock = trial.clock();
    int count = trial.allFinished() ? trial.processes() + 1 : trial.processes();
    int chosen = -1;
    for (int i = 1; i <= count; i++) {
      int process = (last + i) % count;
      if (!trial.finished(process)
          && !clock.isStuckForGood(process)
          && (chosen < 0 || clock.wakeNanos(process) < clock.wakeNanos(chosen))) {
        chosen = process;
      }
    }
    last = chosen;
    return chosen < 0 ? null : Move.Grant.of(chosen, MOST_STEPS_IN_A_GRANT, true);
  }
}
