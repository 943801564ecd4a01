package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.runner.internal.trace.Loss;
import dev.ninelives.runner.internal.wire.Order;
import org.jspecify.annotations.Nullable;

/** What a {@link Scheduler} wants next. */
public sealed interface Move {
  Move KILL = new Kill(null);
  Move FINISH = new Finish();

  /**
   * Lets a process move. It may take fewer steps than this allows, but takes at least one.
   *
   * @param process who
   * @param steps the most steps
   * @param writes the most of those that may be writes
   * @param timeOut the answer if it asks for a time-out
   * @param tornBytes see {@link #torn}, or else 0
   * @param stopAt see {@link Order#stopAt}; with it, the process may take no step at all
   */
  record Grant(int process, int steps, int writes, boolean timeOut, int tornBytes, int stopAt)
      implements Move {
    public Grant(int process, int steps, int writes, boolean timeOut, int tornBytes) {
      this(process, steps, writes, timeOut, tornBytes, 0);
    }

    public static Grant of(int process, long steps, boolean timeOut) {
      return new Grant(
          process, (int) Math.min(steps, Integer.MAX_VALUE), Integer.MAX_VALUE, timeOut, 0);
    }

    /** Lets a process write the first bytes of its next step. A kill must follow. */
    public static Grant torn(int process, int bytes) {
      return new Grant(process, 1, 1, false, bytes);
    }
  }

  /** Kills the next of the scheduler's victims. With a loss, the power goes too. */
  record Kill(@Nullable Loss loss) implements Move {}

  /** No more wishes: the processes run to their ends, and the audit follows. */
  record Finish() implements Move {}

  /** The entries from {@code start} to {@code end} have repeated past the bound on steps. */
  record Loop(int start, int end) implements Move {}
}
