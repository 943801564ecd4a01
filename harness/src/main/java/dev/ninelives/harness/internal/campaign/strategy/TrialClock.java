package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.runner.internal.files.LifeClock;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The clock of a file workload's trial, and what each life waits for, as the entries so far leave
 * them.
 */
public final class TrialClock {
  public static final long NEVER = Long.MAX_VALUE;

  /** Where others live on meanwhile, the start of a process must not seem a pause. */
  private static final long START_BESIDE_OTHERS_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Lives that have polled in vain for so long need no longer take turns at it. */
  private static final long HOPELESS_NANOS = TimeUnit.DAYS.toNanos(1);

  private final Lives lives;
  private final Entry.@Nullable WaitStep[] waits;
  private final int[] ownChanges;
  private final int[] changesAtWait;
  private final int[] timesStuck;
  private int changes;
  private long nanos;
  private long lastChangeNanos;

  TrialClock(Lives lives) {
    this.lives = lives;
    waits = new Entry.WaitStep[lives.processes() + 1];
    ownChanges = new int[waits.length];
    changesAtWait = new int[waits.length];
    timesStuck = new int[waits.length];
  }

  /** Follows the lives. */
  void apply(Entry entry) {
    int process = entry.process();
    if (entry instanceof Entry.Time time) {
      nanos = Math.max(nanos, time.nanos());
    } else if (entry instanceof Entry.WaitStep wait) {
      boolean again = changesAtWait[process] == changes;
      timesStuck[process] =
          wait.state() != Entry.WaitStep.State.STUCK ? 0 : again ? timesStuck[process] + 1 : 1;
      waits[process] = wait;
      changesAtWait[process] = changes;
    } else if (entry instanceof Entry.Step step) {
      waits[process] = null;
      nanos += step instanceof Entry.FileStep ? LifeClock.STEP_NANOS : 0;
      if (step.writes()) {
        change(process);
      }
    } else if (entry instanceof Entry.Acknowledged) {
      change(process);
    } else if (entry instanceof Entry.Finished) {
      change(process);
      nanos += lives.allFinished() ? Lives.START_NANOS : 0;
    } else if (entry instanceof Entry.Crash crash) {
      boolean othersLive = false;
      for (int p = 0; p < lives.processes(); p++) {
        waits[p] = crash.takes(p) ? null : waits[p];
        othersLive |= !crash.takes(p) && !lives.finished(p);
      }
      nanos += othersLive ? START_BESIDE_OTHERS_NANOS : Lives.START_NANOS;
      changes++;
      lastChangeNanos = nanos;
    }
  }

  private void change(int process) {
    changes++;
    ownChanges[process]++;
    lastChangeNanos = nanos;
  }

  /** Returns the time since the trial began. */
  public long nanos() {
    return nanos;
  }

  /**
   * Returns when a process can next move, which is {@link #NEVER} if it has finished or is stuck.
   */
  public long wakeNanos(int process) {
    Entry.WaitStep wait = waits[process];
    if (lives.finished(process)) {
      return NEVER;
    } else if (wait == null
        || (wait.state() != Entry.WaitStep.State.SLEEPING && changesAtWait[process] != changes)) {
      return nanos;
    }
    return wait.state() == Entry.WaitStep.State.STUCK ? NEVER : Math.max(nanos, wait.untilNanos());
  }

  /** Returns the wait that a process is in, or null. */
  public Entry.@Nullable WaitStep waitOf(int process) {
    return waits[process];
  }

  /** Says whether a process is stuck, and was so again when it was given another try. */
  public boolean isStuckForGood(int process) {
    return wakeNanos(process) == NEVER && timesStuck[process] > 1;
  }

  /** Returns the time at which a process that gets the turn goes on. */
  public long nanosFor(int process) {
    return wakeNanos(process) == NEVER ? nanos : wakeNanos(process);
  }

  /** Returns how far the clock may jump for a process before another must have the turn. */
  public long limitFor(int process) {
    long limit = NEVER;
    for (int other = 0; other < lives.processes(); other++) {
      Entry.WaitStep wait = waits[other];
      boolean hopeless =
          wait != null
              && wait.state() == Entry.WaitStep.State.POLLING
              && nanos - lastChangeNanos > HOPELESS_NANOS;
      limit = other == process || hopeless ? limit : Math.min(limit, wakeNanos(other));
    }
    return limit;
  }

  /** Counts the changes and deaths that were not a process's own doing. */
  public int changesByOthers(int process) {
    return changes - ownChanges[process];
  }
}
