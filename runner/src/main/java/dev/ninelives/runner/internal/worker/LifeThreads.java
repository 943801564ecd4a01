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

/**
 * The threads that lives run on. A new thread costs as much as 25 wake-ups, so they are reused.
 * That goes for the thread of a life which only waits for its SIGKILL too: the life stays where it
 * is, at its gate on the stack, and later tasks run on top of it.
 */
final class LifeThreads {
  /** More would save little, and lengthen every walk of the stack. */
  private static final int MOST_LIVES_BENEATH = 7;

  /** Something to run on a thread. */
  interface Task {
    /** Returns the number of the life, or -1 if it is none. */
    int life();

    /** Runs the user's code. Whatever it throws is a fault of the worker. */
    void run() throws Exception;

    /** Runs once the thread is free for the next task. */
    default void afterwards() {}
  }

  private final Reporter reporter;
  private final @Nullable ThreadFactory virtualThreads;
  private final Deque<PooledThread> idle = new ArrayDeque<>();
  private final List<PooledThread> all = new ArrayList<>();

  private LifeThreads(Reporter reporter, @Nullable ThreadFactory virtualThreads) {
    this.reporter = reporter;
    this.virtualThreads = virtualThreads;
  }

  /** Returns threads that the kernel schedules, and so pre-empts. */
  static LifeThreads real(Reporter reporter) {
    return new LifeThreads(reporter, null);
  }

  /**
   * Returns threads for lives that move one at a time. From Java 24 on they are virtual threads;
   * before that, one that blocked inside {@code synchronized} would block its carrier.
   */
  static LifeThreads takingTurns(Reporter reporter) throws ReflectiveOperationException {
    if (Runtime.version().feature() < 24) {
      return real(reporter);
    }
    System.setProperty("jdk.virtualThreadScheduler.parallelism", "1");
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    Object factory = Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    return new LifeThreads(reporter, (ThreadFactory) factory);
  }

  /** Returns a thread that is free, for the caller to run one task on. */
  synchronized PooledThread take() {
    PooledThread pooled = idle.pollFirst();
    if (pooled == null) {
      pooled = new PooledThread();
      all.add(pooled);
    }
    return pooled;
  }

  /** Returns the life on each busy thread. */
  synchronized Map<Thread, Integer> lives() {
    Map<Thread, Integer> lives = new HashMap<>();
    for (PooledThread pooled : all) {
      Task task = pooled.task;
      if (task != null) {
        lives.put(pooled.thread, task.life());
      }
    }
    return lives;
  }

  /** One thread. */
  final class PooledThread {
    private final Thread thread =
        virtualThreads == null
            ? new Thread(this::serve, "life")
            : virtualThreads.newThread(this::serve);
    private volatile @Nullable Task task;
    private boolean started;
    private int livesBeneath;

    Thread thread() {
      return thread;
    }

    void run(Task next) {
      task = next;
      if (started) {
        LockSupport.unpark(thread);
      } else {
        started = true;
        thread.start();
      }
    }

    /** Frees the thread although its task is blocked, which must then never be asked to go on. */
    void lend() {
      if (virtualThreads == null && livesBeneath++ < MOST_LIVES_BENEATH) {
        task = null;
        synchronized (LifeThreads.this) {
          idle.addLast(this);
        }
      }
    }

    /** Parks the thread in a task. If the thread is lent meanwhile, it never returns. */
    @SuppressWarnings("ReferenceEquality") // Tasks have no other identity.
    void park(Task blocked) {
      if (task == blocked) {
        LockSupport.park();
      } else {
        serve();
      }
    }

    private void serve() {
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
          synchronized (LifeThreads.this) {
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
