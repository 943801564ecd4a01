package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.runner.internal.trace.Entry;

/**
 * A point at which a trial of a file workload leaves its base schedule. That runs each process in
 * turn until it finishes or waits.
 */
sealed interface Deviation {
  /** Returns whose steps it is counted by. */
  int process();

  /** Returns where in those it comes. */
  Position at();

  /**
   * A crash.
   *
   * @param tornBytes how much of the process's next step is written first, or 0
   * @param crash whom it takes, and what it loses
   * @param recoverFirst whether the victim's next life runs before the other processes
   */
  record Crash(int process, Position at, int tornBytes, Entry.Crash crash, boolean recoverFirst)
      implements Deviation {}

  /**
   * A pre-emption.
   *
   * @param next who runs in the process's place
   * @param pause whether the process then stays still while the others wait, so that their time
   *     runs out
   */
  record Switch(int process, Position at, int next, boolean pause) implements Deviation {}
}
