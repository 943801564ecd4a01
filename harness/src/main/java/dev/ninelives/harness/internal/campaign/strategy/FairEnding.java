package dev.ninelives.harness.internal.campaign.strategy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Round-robin to the end of a trial. Turns grow longer, which is as fair and far cheaper than
 * single steps, and every other turn brings time-outs.
 */
public final class FairEnding {
  private static final int LONGEST_TURN = 256;

  private final int[] stepsAtReset;
  private int unfinishedAtReset = -1;
  private int entriesAtReset;
  private int next;
  private int round;
  private int turn = 1;

  public FairEnding(int processes) {
    stepsAtReset = new int[processes];
  }

  /**
   * Returns the next grant, or null once each unfinished process has had its bound of steps since
   * the last one finished or crashed.
   */
  public Move.@Nullable Grant next(TrialState trial) {
    int unfinished = 0;
    for (int p = 0; p < stepsAtReset.length; p++) {
      unfinished += trial.finished(p) ? 0 : 1;
    }
    if (unfinished != unfinishedAtReset) {
      unfinishedAtReset = unfinished;
      entriesAtReset = trial.entries().size();
      Arrays.setAll(stepsAtReset, trial::stepsOf);
    }
    boolean spent = true;
    for (int p = 0; p < stepsAtReset.length; p++) {
      spent &= trial.finished(p) || trial.stepsOf(p) - stepsAtReset[p] >= trial.stepBound();
    }
    if (spent) {
      return null;
    }
    while (true) {
      if (next == stepsAtReset.length) {
        next = 0;
        round++;
        int longest = Math.min(LONGEST_TURN, Math.max(1, trial.stepBound() / 16));
        turn = Math.min(longest, turn + 1 + turn / 4);
      }
      int process = next++;
      if (!trial.finished(process)) {
        return Move.Grant.of(process, turn, round % 2 == 1);
      }
    }
  }

  /** Returns an index from which on the stuck processes only go round in circles, if they do. */
  public int stuckFrom(TrialState trial) {
    return (entriesAtReset + trial.entries().size()) / 2;
  }
}
