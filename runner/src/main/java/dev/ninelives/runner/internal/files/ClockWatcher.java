package dev.ninelives.runner.internal.files;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** The thread that sees when every thread of the life that has the turn is waiting. */
final class ClockWatcher extends Thread {
  private static final ClockWatcher INSTANCE = new ClockWatcher();
  private static final long SHORTEST_NANOS = 50_000;
  private static final long LONGEST_NANOS = 20_000_000;

  private volatile boolean woken;

  private ClockWatcher() {
    super("ninelives-clock");
    setDaemon(true);
  }

  static void begin() {
    INSTANCE.start();
  }

  static void wake() {
    INSTANCE.woken = true;
    LockSupport.unpark(INSTANCE);
  }

  @Override
  public void run() {
    Busy.set(true);
    long pauseNanos = LONGEST_NANOS;
    try {
      while (true) {
        pauseNanos = woken ? SHORTEST_NANOS : Math.min(2 * pauseNanos, LONGEST_NANOS);
        woken = false;
        FileLife holder = RunningLives.holder();
        if (holder == null) {
          LockSupport.park();
        } else {
          LockSupport.parkNanos(holder.clock().watch() ? pauseNanos : LONGEST_NANOS);
        }
      }
    } catch (RuntimeException | Error e) {
      RunningLives.fault(
          "the trial's clock failed: " + e + " at " + Arrays.toString(e.getStackTrace()));
    }
  }
}
