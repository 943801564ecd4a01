package dev.ninelives.runner.internal.worker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that lives run on. A new thread costs as much as 25 wake-ups, so they are reused. */
final class Lanes {
  /** Something to run on a lane. */
  interface Task {
    /** Returns the number of the life, or -1 if it is none. */
    int life();

    /** Runs the user's code. Whatever it throws is a fault of the worker. */
    void run() throws Exception;

    /** Runs once the lane is free for the next task. */
    default void afterwards() {}
  }

  private final Reporter reporter;
  private final @Nullable ThreadFactory virtualThreads;
  private final Deque<Lane> idle = new ArrayDeque<>();
  private final List<Lane> all = new ArrayList<>();

  private Lanes(Reporter reporter, @Nullable ThreadFactory virtualThreads) {
    this.reporter = reporter;
    this.virtualThreads = virtualThreads;
  }

  /** Returns lanes that the kernel schedules, and so pre-empts. */
  static Lanes real(Reporter reporter) {
    return new Lanes(reporter, null);
  }

  /**
   * Returns lanes for lives that move one at a time. From Java 24 on they are virtual threads;
   * before that, one that blocked inside {@code synchronized} would block its carrier.
   */
  static Lanes takingTurns(Reporter reporter) throws ReflectiveOperationException {
    if (Runtime.version().feature() < 24) {
      return real(reporter);
    }
    System.setProperty("jdk.virtualThreadScheduler.parallelism", "1");
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    Object factory = Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    return new Lanes(reporter, (ThreadFactory) factory);
  }

  void run(Task task) {
    Lane lane;
    synchronized (this) {
      lane = idle.pollFirst();
      if (lane == null) {
        lane = new Lane();
        all.add(lane);
      }
    }
    lane.task = task;
    if (lane.started) {
      LockSupport.unpark(lane.thread);
    } else {
      lane.started = true;
      lane.thread.start();
    }
  }

  /** Returns the life on each busy thread. */
  synchronized Map<Thread, Integer> lives() {
    Map<Thread, Integer> lives = new HashMap<>();
    for (Lane lane : all) {
      Task task = lane.task;
      if (task != null) {
        lives.put(lane.thread, task.life());
      }
    }
    return lives;
  }

  private final class Lane implements Runnable {
    final Thread thread =
        virtualThreads == null ? new Thread(this, "lane") : virtualThreads.newThread(this);
    volatile @Nullable Task task;
    boolean started;

    @Override
    public void run() {
      while (true) {
        Task next = task;
        if (next == null) {
          LockSupport.park();
          continue;
        }
        try {
          next.run();
          Thread.interrupted(); // One life's interrupt is not the next one's.
          task = null;
          synchronized (Lanes.this) {
            idle.addFirst(this);
          }
          next.afterwards();
        } catch (Throwable e) {
          reporter.fault(e);
        }
      }
    }
  }
}
