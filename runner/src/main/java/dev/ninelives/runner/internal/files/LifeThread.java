package dev.ninelives.runner.internal.files;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A thread of a life, and what it waits for. Its methods on waits are for the thread itself. */
public final class LifeThread {
  public static final long FOR_EVER = Long.MAX_VALUE;

  /** A wait of more years than this is meant to last for ever. */
  private static final long END_OF_TIME_NANOS = TimeUnit.DAYS.toNanos(100 * 365);

  private static final long LONGEST_INITIALISER_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final Map<Thread, LifeThread> ALL = new ConcurrentHashMap<>();

  private final Thread thread;
  private final Polling polling = new Polling();
  private volatile FileLife life;
  private volatile boolean permit;
  private volatile @Nullable Waiting waiting;
  private volatile String statFile = "";
  private volatile @Nullable Thread joined;
  private boolean expired;
  private long refusedPlace;
  private long refusedAtChanges = -1;

  /** How a thread waits, and so how it is woken. */
  public enum Wait {
    SLEEP,
    PARK,
    MONITOR,
    /** For a file lock. It tries again whenever something has changed. */
    LOCK
  }

  /**
   * A wait. If something changes during it, it lasts only as long as it was asked to.
   *
   * @param changes the life's count of changes as it began
   */
  private record Waiting(
      Wait how, long askedNanos, long stretchedNanos, boolean stuck, long changes) {}

  private LifeThread(Thread thread, FileLife life) {
    this.thread = thread;
    this.life = life;
  }

  /** Returns this thread, or null if it is no life's. */
  public static @Nullable LifeThread current() {
    Thread thread = Thread.currentThread();
    LifeThread known = ALL.get(thread);
    FileLife holder = known == null && isVirtual(thread) ? RunningLives.holder() : null;
    return holder == null ? known : assign(thread, holder);
  }

  /** As {@link #current}, and null too if the thread runs our own code. */
  public static @Nullable LifeThread inUsersCode() {
    LifeThread thread = current();
    return thread == null || Busy.get() ? null : thread;
  }

  /** Makes a thread one of a life's. It takes no lock, since the JDK's schedulers call it. */
  public static LifeThread assign(Thread thread, FileLife life) {
    LifeThread known = ALL.get(thread);
    if (known != null && (known.life.equals(life) || known.life.runsOn(thread))) {
      return known;
    } else if (known == null) {
      LifeThread fresh = new LifeThread(thread, life);
      known = Objects.requireNonNullElse(ALL.putIfAbsent(thread, fresh), fresh);
    }
    known.life = life;
    life.clock().add(known);
    return known;
  }

  /** Forgets the threads that have ended, and counts the others. */
  static int countAll() {
    ALL.keySet().removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
    return ALL.size();
  }

  private static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  public FileLife life() {
    return life;
  }

  Thread thread() {
    return thread;
  }

  /** Returns how it polls, as of now. */
  Polling polling() {
    polling.update(life.changes(), life.clock().nanos());
    return polling;
  }

  /** Returns how it polled when it last moved. */
  Polling lastPolling() {
    return polling;
  }

  public void givePermit() {
    permit = true;
  }

  public boolean hasPermit() {
    return permit;
  }

  public void takePermit() {
    permit = false;
  }

  void refused(long place) {
    refusedPlace = place;
    refusedAtChanges = life.changes();
  }

  boolean wasRefused(long place) {
    return refusedPlace == place && refusedAtChanges == life.changes();
  }

  /** Returns the trial's time since the epoch. */
  public long readClock() {
    polling().readClock();
    waitIfPolling();
    if (polling.wantsCoarseClock() && life.clock().skipMillisecond(this)) {
      polling.tookCoarseReading();
    }
    return life.clock().tick();
  }

  public void spin() {
    polling().spin();
    waitIfPolling();
  }

  /** A thread that polls without sleeping must let the clock, and other lives, move. */
  void waitIfPolling() {
    long nanos = polling.dueWaitNanos(life.clock().nanos());
    if (nanos > 0 && waiting == null && !passesAtOnce(nanos)) {
      begin(Wait.SLEEP, nanos);
      awaitExpiry();
    }
  }

  /**
   * Some classes time a loop as they are initialised. Other lives of the JVM may need such a class,
   * and would not take the wait themselves, so there the time passes and the life keeps its turn.
   */
  private boolean passesAtOnce(long nanos) {
    boolean passes =
        polling.path().isEmpty()
            && nanos < LONGEST_INITIALISER_NANOS
            && life.hasRivals()
            && CallSite.isInClassInitialiser();
    if (passes) {
      life.clock().advance(nanos);
    }
    return passes;
  }

  public void sleep(long nanos) throws InterruptedException {
    if (passesAtOnce(nanos)) {
      return;
    }
    beginWait(Wait.SLEEP, nanos);
    if (!awaitExpiry()) {
      Thread.interrupted();
      throw new InterruptedException("sleep interrupted");
    }
  }

  /** Waits until a file lock may be free. Returns false if the thread is interrupted. */
  boolean awaitLock(String name, long offset) {
    polling().waitsFor(name, offset);
    begin(new Waiting(Wait.LOCK, 0, FOR_EVER, true, life.changes()));
    return awaitExpiry();
  }

  /**
   * Says that the thread is about to block, until it is woken or so much of the trial's time has
   * passed.
   */
  public void beginWait(Wait how, long nanos) {
    if (nanos != FOR_EVER) {
      polling().sleep(nanos);
    }
    begin(how, nanos);
  }

  private void begin(Wait how, long nanos) {
    long now = life.clock().nanos();
    boolean endless = nanos >= END_OF_TIME_NANOS - now;
    begin(
        new Waiting(
            how,
            endless ? FOR_EVER : now + nanos,
            endless ? FOR_EVER : now + polling.stretched(nanos, now),
            !endless && polling.isStuck(),
            life.changes()));
  }

  private void begin(Waiting next) {
    if (statFile.isEmpty() && !isVirtual(thread)) {
      statFile = KernelThreads.statFileOfThisThread();
    }
    waiting = next;
    life.clock().waitBegan();
  }

  /** Says that the thread has stopped blocking, and returns whether the clock made it. */
  public boolean endWait() {
    life.clock().noteActivity();
    synchronized (this) {
      boolean byClock = expired;
      waiting = null;
      joined = null;
      expired = false;
      return byClock;
    }
  }

  private boolean awaitExpiry() {
    boolean interrupted = false;
    synchronized (this) {
      try {
        while (!expired) {
          wait();
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    endWait();
    if (interrupted) {
      thread.interrupt();
    }
    return !interrupted;
  }

  /** Ends its wait, if it still waits. */
  synchronized void expire() {
    Waiting present = waiting;
    if (present != null && !expired) {
      expired = true;
      switch (present.how) {
        case SLEEP, LOCK -> notifyAll();
        case PARK -> LockSupport.unpark(thread);
        case MONITOR -> thread.interrupt();
      }
    }
  }

  /** Says whether it is in a wait that the clock has not yet ended. */
  synchronized boolean isInWait() {
    return waiting != null && !expired && !joinedHasEnded();
  }

  /** Says that the wait which begins next is for a thread to end. */
  public void joins(Thread other) {
    joined = other;
  }

  /**
   * A thread shows as ended a moment before it wakes those that join it. Before that it shows as
   * blocked, with no frame left, until it has taken its own monitor from them.
   */
  private boolean joinedHasEnded() {
    Thread other = joined;
    if (other == null) {
      return false;
    }
    Thread.State state = other.getState();
    return state == Thread.State.TERMINATED
        || (state == Thread.State.BLOCKED && other.getStackTrace().length == 0);
  }

  boolean waitsForLock() {
    Waiting present = waiting;
    return present != null && present.how == Wait.LOCK;
  }

  /** Returns when its wait ends, or {@link #FOR_EVER}. */
  synchronized long deadlineNanos() {
    Waiting present = waiting;
    return present == null || expired
        ? FOR_EVER
        : present.changes == life.changes() ? present.stretchedNanos : present.askedNanos;
  }

  /** Says whether it polls or waits for a lock, and only a change can end that. */
  boolean isStuck() {
    Waiting present = waiting;
    return present != null && present.stuck && present.changes == life.changes();
  }

  /**
   * Says whether it is blocked and has not been woken. Java learns of a waking only once the thread
   * runs.
   */
  boolean isAtRest() {
    Thread.State state = thread.getState();
    Waiting present = waiting;
    boolean blocked =
        state == Thread.State.WAITING
            || state == Thread.State.BLOCKED
            || (state == Thread.State.TIMED_WAITING && waiting != null);
    return blocked
        && !joinedHasEnded()
        && (present == null
            || isInWait()
            || (present.how == Wait.MONITOR && state == Thread.State.BLOCKED))
        && !(permit && isParked())
        && !KernelThreads.isRunnable(statFile);
  }

  /** Says whether it is blocked at the entry of a {@code synchronized} block. */
  boolean awaitsMonitor() {
    return waiting == null && thread.getState() == Thread.State.BLOCKED;
  }

  /** Says whether {@link #isAtRest} can be wrong for a moment. */
  boolean isHardToJudge() {
    return statFile.isEmpty() || thread.getState() == Thread.State.BLOCKED;
  }

  private boolean isParked() {
    Waiting present = waiting;
    return present != null && present.how == Wait.PARK;
  }
}
