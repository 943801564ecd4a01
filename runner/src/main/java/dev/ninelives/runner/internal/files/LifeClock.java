package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The trial's clock while one life has the turn. It moves a little with each step and each reading,
 * and jumps to the end of the first wait once every thread of the life waits. Where another life
 * would have to move before that, the wait becomes a step, and the harness decides who goes on.
 */
public final class LifeClock {
  /** Every trial begins at 2026-01-01T12:00:00Z. */
  public static final long START_EPOCH_NANOS = 1_767_268_800_000_000_000L;

  /** What {@code System.nanoTime} counts from. */
  public static final long BOOT_EPOCH_NANOS = START_EPOCH_NANOS - TimeUnit.DAYS.toNanos(1);

  /** How long a step in the folder takes. */
  public static final long STEP_NANOS = 10_000;

  private static final long READING_NANOS = 1_000;

  // These are in real time: how long nothing must have happened before the life counts as waiting.
  private static final long UNCERTAIN_NANOS = 3_000_000;
  private static final long DEADLOCK_NANOS = 300_000_000;
  private static final long BUSY_NANOS = 250_000_000;

  private final FileLife life;
  private final long epochOffsetNanos;
  private final Queue<LifeThread> threads = new ConcurrentLinkedQueue<>();
  private final AtomicLong nanos = new AtomicLong();
  private final AtomicLong activity = new AtomicLong();
  private volatile boolean severalThreads;
  private volatile long limitNanos;
  private long activitySeen;
  private long stillSinceNanos;

  /** Lives get offsets of a few nanoseconds, so that no two read the same time. */
  LifeClock(FileLife life, long offsetNanos) {
    this.life = life;
    epochOffsetNanos = START_EPOCH_NANOS + offsetNanos;
  }

  /** Returns the time since the trial began. */
  long nanos() {
    return nanos.get();
  }

  public long epochNanos() {
    return epochOffsetNanos + nanos.get();
  }

  /** Returns the time since the epoch, which is later than any that was read before. */
  long tick() {
    return epochOffsetNanos + nanos.addAndGet(READING_NANOS);
  }

  void advance(long by) {
    nanos.addAndGet(by);
  }

  /**
   * Moves on by a millisecond for a thread that polls, unless another thread or life could move
   * meanwhile.
   */
  boolean skipMillisecond(LifeThread poller) {
    long later = nanos() + TimeUnit.MILLISECONDS.toNanos(1);
    for (LifeThread thread : threads) {
      if (!thread.equals(poller)
          && thread.thread().isAlive()
          && (!thread.isInWait() || (thread.deadlineNanos() < later && !thread.isStuck()))) {
        return false;
      }
    }
    if (later <= limitNanos) {
      moveTo(later);
    }
    return later <= limitNanos;
  }

  void stepTaken() {
    nanos.addAndGet(STEP_NANOS);
    noteActivity();
  }

  /** Follows the harness, as the life gets the turn. */
  void set(long nowNanos, long mayJumpToNanos, boolean afterWait) {
    moveTo(nowNanos);
    limitNanos = mayJumpToNanos;
    noteActivity();
    for (LifeThread thread : threads) {
      if (afterWait && thread.waitsForLock()) {
        thread.expire();
      }
    }
  }

  void add(LifeThread thread) {
    severalThreads |= !threads.isEmpty();
    if (!threads.contains(thread)) {
      threads.add(thread);
    }
    noteActivity();
  }

  /** Says whether the life has ever had more than its own thread. */
  boolean hasSeveralThreads() {
    return severalThreads;
  }

  void noteActivity() {
    activity.incrementAndGet();
  }

  /** A life's only thread need not ask whether others wait too. */
  void waitBegan() {
    long seen = activity.incrementAndGet();
    LifeThread only = onlyThread();
    if (only != null && (only.deadlineNanos() != LifeThread.FOR_EVER || only.isStuck())) {
      moveOn(seen, true);
    } else {
      ClockWatcher.wake();
    }
  }

  /**
   * Moves the clock if the life waits. Returns whether some thread does, so that it is soon worth
   * asking again.
   */
  boolean watch() {
    long seen = activity.get();
    long realNanos = System.nanoTime();
    if (seen != activitySeen) {
      activitySeen = seen;
      stillSinceNanos = realNanos;
    }
    long stillNanos = realNanos - stillSinceNanos;
    LifeThread only = onlyThread();
    long first = LifeThread.FOR_EVER;
    boolean waits = false;
    boolean stuck = false;
    boolean uncertain = false;
    for (LifeThread thread : threads) {
      first = Math.min(first, thread.deadlineNanos());
      waits |= thread.isInWait();
      stuck |= thread.isStuck();
      uncertain |= only == null && thread.isHardToJudge();
    }
    boolean onOthersMonitor = only != null && life.sharesLibraries() && only.awaitsMonitor();
    long needed =
        onOthersMonitor
            ? DEADLOCK_NANOS / 10
            : first == LifeThread.FOR_EVER && !stuck
                ? DEADLOCK_NANOS
                : uncertain ? UNCERTAIN_NANOS : 0;
    if (stillNanos >= needed && ((only != null && only.isInWait() && needed == 0) || allAtRest())) {
      moveOn(seen, true);
    } else if (first <= nanos()
        || (first != LifeThread.FOR_EVER && stillNanos >= Math.max(BUSY_NANOS, first - nanos()))) {
      moveOn(seen, false); // A thread computes, or waits outside the JVM, and real time has passed.
    }
    return waits;
  }

  /**
   * It looks twice, since a thread may wake one that was looked at before, and then block itself.
   */
  private boolean allAtRest() {
    for (int look = 0; look < 2; look++) {
      for (LifeThread thread : threads) {
        if (!thread.isAtRest()) {
          return false;
        }
      }
    }
    return true;
  }

  private @Nullable LifeThread onlyThread() {
    int count = 0;
    for (Iterator<LifeThread> all = threads.iterator(); all.hasNext(); ) {
      LifeThread thread = all.next();
      if (!thread.life().equals(life) || thread.thread().getState() == Thread.State.TERMINATED) {
        all.remove();
      } else {
        count++;
      }
    }
    return count == 1 ? threads.peek() : null;
  }

  private void moveOn(long seen, boolean allWait) {
    synchronized (life) {
      if (activity.get() != seen || !life.isBetweenSteps()) {
        return;
      }
      LifeThread first = null;
      long firstNanos = LifeThread.FOR_EVER; // Read once: a thread that wakes has no deadline.
      LifeThread poller = null;
      boolean stuck = allWait;
      for (LifeThread thread : threads) {
        long deadline = thread.deadlineNanos();
        if (deadline < firstNanos) {
          first = thread;
          firstNanos = deadline;
        }
        poller = thread.isInWait() && !thread.lastPolling().path().isEmpty() ? thread : poller;
        stuck &= deadline == LifeThread.FOR_EVER || thread.isStuck();
      }
      noteActivity();
      if (first != null && !stuck && firstNanos <= Math.max(nanos(), limitNanos)) {
        moveTo(firstNanos);
        first.expire();
      } else if (allWait) {
        giveUpTurn(stuck ? LifeThread.FOR_EVER : firstNanos, poller, first);
      }
    }
  }

  private void giveUpTurn(
      long untilNanos, @Nullable LifeThread poller, @Nullable LifeThread first) {
    boolean stuck = untilNanos == LifeThread.FOR_EVER;
    Entry.WaitStep.State state =
        stuck
            ? Entry.WaitStep.State.STUCK
            : poller == null ? Entry.WaitStep.State.SLEEPING : Entry.WaitStep.State.POLLING;
    LifeThread shown = poller != null ? poller : stuck ? threads.peek() : first;
    life.takeWaitStep(
        new Entry.WaitStep(
            life.process(),
            state,
            stuck ? nanos() : untilNanos,
            poller == null ? "" : poller.lastPolling().path(),
            poller == null ? -1 : poller.lastPolling().offset(),
            shown == null ? "" : CallSite.ofWaiting(shown.thread())));
  }

  private void moveTo(long later) {
    for (long now = nanos.get(); now < later && !nanos.compareAndSet(now, later); ) {
      now = nanos.get();
    }
  }
}
