package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.LifeThread;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sleeps and timed waits, which end by the trial's clock for the threads of a life. */
public final class ThreadHooks {
  private static final long NANOS_PER_MILLI = 1_000_000;

  private ThreadHooks() {}

  /** A thread belongs to the life that starts it. */
  public static void beforeStart(Object thread) {
    LifeThread parent = LifeThread.inUsersCode();
    if (parent != null && !servesVirtualThreads((Thread) thread)) {
      LifeThread.assign((Thread) thread, parent.life());
    }
  }

  /** A thread of a pool that lives share belongs to the life that last woke it. */
  public static void beforeUnpark(@Nullable Object thread) {
    LifeThread waker = thread == null ? null : LifeThread.inUsersCode();
    if (waker != null
        && !waker.life().isOver()
        && !servesVirtualThreads((Thread) requireNonNull(thread))) {
      LifeThread.assign((Thread) requireNonNull(thread), waker.life()).givePermit();
    }
  }

  /**
   * Returns the time to park for, which for a life's thread is until the trial's clock unparks it.
   */
  public static long beforePark(boolean absolute, long time) {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread == null || time < 0) {
      return time;
    }
    long nanos =
        absolute
            ? Math.max(0, toNanos(time, 0) - thread.life().clock().epochNanos())
            : time == 0 ? LifeThread.FOR_EVER : time;
    if (!thread.hasPermit() && !Thread.currentThread().isInterrupted()) {
      begin(thread, LifeThread.Wait.PARK, nanos);
      return absolute ? System.currentTimeMillis() + Integer.MAX_VALUE : 0;
    }
    return absolute ? 1 : time == 0 ? NANOS_PER_MILLI : 1;
  }

  /** Such a thread is the JVM's own: it never rests, or waits by the real clock. */
  private static boolean servesVirtualThreads(Thread thread) {
    return thread.getClass().getName().equals("jdk.internal.misc.CarrierThread")
        || thread.getName().startsWith("VirtualThread-")
        || (thread.getClass().getName().equals("java.util.concurrent.DelayScheduler")
            && !thread.getName().contains("commonPool"));
  }

  public static void beforeVirtualPark() {
    beforePark(false, 0);
  }

  /** Parks a life's virtual thread by the trial's clock. Returns the real time left to park for. */
  public static long parkVirtualThread(long nanos) {
    if (nanos <= 0 || LifeThread.inUsersCode() == null) {
      return nanos;
    } else if (beforePark(false, nanos) == 0) {
      Busy.set(true);
      LockSupport.park();
      Busy.set(false);
    }
    return 0;
  }

  public static void afterPark() {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread != null) {
      thread.takePermit();
      thread.endWait();
    }
  }

  public static void waitOn(Object monitor) throws InterruptedException {
    waitOn(monitor, 0, 0);
  }

  public static void waitOn(Object monitor, long millis) throws InterruptedException {
    waitOn(monitor, millis, 0);
  }

  /**
   * Only an interrupt can end one thread's wait alone, so that is how the trial's clock ends it.
   */
  @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
  public static void waitOn(Object monitor, long millis, int nanos) throws InterruptedException {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread == null
        || !isValid(millis, nanos)
        || !Thread.holdsLock(monitor)
        || Thread.currentThread().isInterrupted()) {
      monitor.wait(millis, nanos);
      return;
    }
    if (monitor instanceof Thread other && other.isAlive()) {
      thread.joins(other);
    }
    begin(
        thread,
        LifeThread.Wait.MONITOR,
        millis == 0 && nanos == 0 ? LifeThread.FOR_EVER : toNanos(millis, nanos));
    InterruptedException interrupt = null;
    try {
      monitor.wait();
    } catch (InterruptedException e) {
      interrupt = e;
    }
    if (thread.endWait()) {
      Thread.interrupted();
    } else if (interrupt != null) {
      throw interrupt;
    }
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(Duration length) throws InterruptedException {
    if (!length.isNegative()) {
      sleep(TimeUnit.MILLISECONDS.convert(length), (int) (length.toNanosPart() % NANOS_PER_MILLI));
    }
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread == null || !isValid(millis, nanos) || Thread.currentThread().isInterrupted()) {
      Thread.sleep(millis, nanos);
    } else if (millis == 0 && nanos == 0) {
      spin();
    } else {
      Busy.set(true);
      try {
        thread.sleep(toNanos(millis, nanos));
      } catch (RuntimeException | Error e) {
        throw Hooks.fault(e);
      } finally {
        Busy.set(false);
      }
    }
  }

  /** Stands for {@code Thread.yield} and {@code Thread.onSpinWait}, which are only hints. */
  public static void spin() {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread != null) {
      Busy.set(true);
      try {
        thread.spin();
      } catch (RuntimeException | Error e) {
        throw Hooks.fault(e);
      } finally {
        Busy.set(false);
      }
    }
  }

  private static void begin(LifeThread thread, LifeThread.Wait how, long nanos) {
    Busy.set(true);
    try {
      thread.beginWait(how, nanos);
    } catch (RuntimeException | Error e) {
      throw Hooks.fault(e);
    } finally {
      Busy.set(false);
    }
  }

  private static boolean isValid(long millis, int nanos) {
    return millis >= 0 && nanos >= 0 && nanos < NANOS_PER_MILLI;
  }

  private static long toNanos(long millis, int nanos) {
    return millis >= LifeThread.FOR_EVER / NANOS_PER_MILLI
        ? LifeThread.FOR_EVER
        : millis * NANOS_PER_MILLI + nanos;
  }
}
