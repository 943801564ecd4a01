package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.ClockEnding;
import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;

/** Makes the grants that take a process to a {@link Position}, and sees when it is there. */
final class Approach {
  private int readsSince = -1;
  private int readsGranted;

  /** Returns the next grant, of at most so many steps. */
  Move.Grant grant(int process, Position to, int mostSteps, TrialState trial) {
    int steps = Math.min(mostSteps, ClockEnding.MOST_STEPS_IN_A_GRANT);
    if (trial.writesOf(process) < to.writes()) {
      return new Move.Grant(process, steps, to.writes() - trial.writesOf(process), true, 0);
    }
    readsSince = trial.steps();
    readsGranted = steps;
    return new Move.Grant(process, steps, Integer.MAX_VALUE, true, 0, to.read());
  }

  /**
   * Ask once after each grant. A process that stops early in a grant of reads, for no other reason,
   * stands before a write.
   */
  boolean hasArrived(int process, Position at, TrialState trial) {
    int taken = trial.steps() - readsSince;
    boolean beforeWrite =
        readsSince >= 0
            && (taken == 0
                || (taken < readsGranted
                    && trial.clock().waitOf(process) == null
                    && trial.lastStep().key() != at.read()));
    readsSince = -1;
    return beforeWrite || trial.finished(process) || at.isReached(process, trial);
  }
}
