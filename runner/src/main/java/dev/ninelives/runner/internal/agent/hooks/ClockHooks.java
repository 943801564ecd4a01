package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.LifeClock;
import dev.ninelives.runner.internal.files.LifeThread;

/** The clocks, which show the trial's time to the threads of a life. */
public final class ClockHooks {
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private ClockHooks() {}

  public static long currentTimeMillis() {
    LifeThread thread = LifeThread.inUsersCode();
    return thread == null ? System.currentTimeMillis() : read(thread) / NANOS_PER_MILLI;
  }

  public static long nanoTime() {
    LifeThread thread = LifeThread.inUsersCode();
    return thread == null ? System.nanoTime() : read(thread) - LifeClock.BOOT_EPOCH_NANOS;
  }

  /**
   * Returns the time since a second of the epoch, or -1 if that is too far off, as the JDK's does.
   */
  public static long getNanoTimeAdjustment(long sinceSeconds) {
    LifeThread thread = LifeThread.inUsersCode();
    long nanos = thread == null ? realEpochNanos() : read(thread);
    return Math.abs(nanos / NANOS_PER_SECOND - sinceSeconds) >= 1L << 32
        ? -1
        : nanos - sinceSeconds * NANOS_PER_SECOND;
  }

  /** For the JDK's own timed waits, which may hold locks here, and so must not be made to wait. */
  public static long currentTimeMillisForTimeOut() {
    LifeThread thread = LifeThread.inUsersCode();
    return thread == null
        ? System.currentTimeMillis()
        : thread.life().clock().epochNanos() / NANOS_PER_MILLI;
  }

  /** See {@link #currentTimeMillisForTimeOut}. */
  public static long nanoTimeForTimeOut() {
    LifeThread thread = LifeThread.inUsersCode();
    return thread == null
        ? System.nanoTime()
        : thread.life().clock().epochNanos() - LifeClock.BOOT_EPOCH_NANOS;
  }

  private static long read(LifeThread thread) {
    Busy.set(true);
    try {
      return thread.readClock();
    } catch (RuntimeException | Error e) {
      throw Hooks.fault(e);
    } finally {
      Busy.set(false);
    }
  }

  private static long realEpochNanos() {
    return System.currentTimeMillis() * NANOS_PER_MILLI;
  }
}
