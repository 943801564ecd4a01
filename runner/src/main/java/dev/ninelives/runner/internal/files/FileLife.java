package dev.ninelives.runner.internal.files;

import static java.util.Objects.requireNonNull;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.worker.ControlledLife;
import dev.ninelives.runner.internal.worker.Reporter;
import dev.ninelives.runner.internal.worker.RoundRunner;
import dev.ninelives.runner.internal.worker.TrialView;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A life of a file workload under step control. Its threads run freely, but take their steps one at
 * a time, and only while the life has the turn. The first to come to the gate once the order is
 * used up hands the turn on. That is where a SIGKILL finds them.
 */
public final class FileLife implements ControlledLife, Host {
  public static final int MOST_BYTES_IN_A_STEP = 256 << 20;

  private final FileBatch batch;
  private final Order first;
  private final Reporter reporter;
  private final RoundRunner rounds;
  private final Path folder;
  private final TrialView view;
  private final LifeClock clock;
  private final Thread main;
  private final @Nullable Properties properties;
  private final ReadCounts reads = new ReadCounts();
  private final List<Runnable> atEnd = new ArrayList<>();
  private final LifeReports reports;
  private final Set<String> unstamped = new HashSet<>();

  private volatile boolean over;
  private volatile long changes;
  private boolean hasTurn;
  private @Nullable Thread stepping;
  private boolean waited;
  private int atGate;
  private int stepsLeft;
  private int writesLeft;
  private int tornBytes;
  private int stopAt;

  private long history;

  FileLife(FileBatch batch, Order first, Reporter reporter, RoundRunner rounds) {
    this.batch = batch;
    this.first = first;
    this.reporter = reporter;
    this.rounds = rounds;
    folder = batch.folder(first.slice());
    history = LifeIds.of(first.process(), first.number(), batch.processes());
    view = new TrialView(first, batch.processes());
    long hourNanos = TimeUnit.HOURS.toNanos(1);
    clock =
        new LifeClock(
            this,
            prepares()
                ? -hourNanos
                : LifeIds.of(first.process(), first.number(), batch.processes()) % 1_000);
    reports = new LifeReports(reporter, first, clock);
    main = new Thread(batch.threadGroup(), this::live, "main", 0, false);
    main.setDaemon(false);
    properties = batch.newProperties();
  }

  private void live() {
    try {
      batch.live(first, folder, this);
    } catch (ClassNotFoundException | RuntimeException | Error e) {
      Busy.set(true);
      reporter.fault(e);
    }
  }

  @Override
  public void start() {
    RunningLives.add(this);
    LifeThread.assign(main, this);
    grant(first);
    main.start();
  }

  @Override
  public synchronized void grant(Order order) {
    int changesBefore = view.news().changes();
    view.update(order);
    changes += view.news().changes() == changesBefore ? 0 : 1;
    stepsLeft = order.steps();
    writesLeft = order.writes();
    tornBytes = order.tornBytes();
    stopAt = order.stopAt();
    hasTurn = true;
    if (properties != null) {
      System.setProperties(properties);
    }
    clock.set(view.news().clockNanos(), view.news().clockLimitNanos(), waited);
    waited = false;
    boolean noneHeld = RunningLives.holder() == null;
    RunningLives.setHolder(this);
    notifyAll();
    if (noneHeld || (atGate == 0 && main.isAlive())) {
      ClockWatcher.wake();
    }
  }

  @Override
  public void abandon() {
    over = true;
    RunningLives.remove(this);
  }

  @Override
  public String where() {
    return Sites.of(main.getStackTrace());
  }

  /** Waits until this thread may make an access. */
  public StepInProgress beginStep() {
    acquire();
    return new StepInProgress(this, requireNonNull(LifeThread.current()));
  }

  private synchronized void acquire() {
    // An access that ended in an error of the JVM was never closed.
    while (!hasTurn || (stepping != null && !stepping.equals(Thread.currentThread()))) {
      await();
    }
    stepping = Thread.currentThread();
  }

  /** The gate. The thread keeps its right to the next access while it waits here. */
  synchronized void awaitGrant(boolean mayChange) {
    while (stepsLeft <= 0 || (mayChange && stopAt != 0) || writesLeft <= 0 || !hasTurn) {
      if (hasTurn) {
        passTurn();
      } else {
        await();
      }
    }
  }

  /** Ends an access, which did this if it is a step. */
  synchronized void endStep(@Nullable FileAction action) {
    if (action != null) {
      FileAction.Type type = action.type();
      if (prepares()) {
        reporter.journal().countFreeStep();
      } else {
        CallSite site = siteOf(action);
        Thread thread = Thread.currentThread();
        report(
            new Entry.FileStep(
                process(),
                action,
                thread.equals(main) ? "" : thread.getName(),
                site.line(),
                site.callers()));
      }
      clock.stepTaken();

      changes += type.changes() ? 1 : 0;
      if (action.writesBytes()
          || type == FileAction.Type.CREATE
          || type == FileAction.Type.TRUNCATE) {
        unstamped.add(action.path());
      }
      if (action.isTorn() || (type == FileAction.Type.SYNC_WRITE && tornBytes == action.length())) {
        passTurn();
        while (true) {
          await();
        }
      }
    }
    release();
  }

  private CallSite siteOf(FileAction action) {
    FileAction.Type type = action.type();
    boolean mapped =
        type == FileAction.Type.LOAD
            || type == FileAction.Type.STORE
            || type == FileAction.Type.COPY;
    history =
        Polling.place(
            Polling.place(history, type.name().hashCode() + 31L * action.path().hashCode()) >>> 7
                ^ history,
            Polling.place(action.offset(), action.length()));
    return clock.hasSeveralThreads()
        ? CallSite.current(mapped)
        : batch.site(history + action.data().hashCode(), mapped);
  }

  private void release() {
    stepping = null;
    if (atGate > 0) {
      notifyAll();
    }
  }

  /**
   * Gives up the turn because every thread waits. If the order is used up, that is the next one's
   * step.
   */
  synchronized void takeWaitStep(Entry.WaitStep wait) {
    if (wait.state() == Entry.WaitStep.State.STUCK && wait.path().isEmpty() && sharesLibraries()) {
      reports.add(new Remark(Remark.Kind.BLOCKED, wait.site()));
    }
    if (stepsLeft > 0 && writesLeft > 0) {
      report(wait);
      waited = true;
    }
    passTurn();
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    Busy.set(true);
    try {
      synchronized (this) {
        acquire();
        awaitGrant(false);
        long response = view.answer(operation, a);
        report(
            new Entry.ObjectStep(
                process(), object, operation, a, b, c, response, CallSite.current(false).line()));
        release();
        return response;
      }
    } finally {
      Busy.set(false);
    }
  }

  @Override
  public void note(Entry entry) {
    Busy.set(true);
    try {
      synchronized (this) {
        acquire();
        if (entry instanceof Entry.Finished || entry instanceof Entry.Failed) {
          end(entry);
          return;
        }
        view.apply(entry);
        report(entry);
        release();
      }
    } finally {
      Busy.set(false);
    }
  }

  /** Ends the life as {@code System.exit} would end its process. It never returns. */
  public void exit(int status) {
    String site = CallSite.current(false).line();
    String how = "called System.exit(" + status + ")";
    note(
        status == 0
            ? new Entry.Finished(process())
            : new Entry.Failed(process(), how + " (" + site + ")", "exit at " + site, ""));
    Busy.set(true);
    blockForEver();
  }

  private void end(Entry last) {
    over = true;
    atEnd.forEach(Runnable::run);
    reads.remarks().forEach(reports::add);
    batch.remarksOnWear().forEach(reports::add);
    reports.end(last, folder);
    RunningLives.remove(this);
    rounds.retire(first.life());
    passTurn();
  }

  private void report(Entry entry) {
    reports.entry(entry);
    if (entry instanceof Entry.Step step) {
      stepsLeft = step.key() == stopAt ? 0 : stepsLeft - 1;
      writesLeft -= step.writes() ? 1 : 0;
    }
  }

  private void passTurn() {
    stampChangedFiles();
    if (!over) {
      reports.time();
      reports.remarks();
    }
    hasTurn = false;
    if (!rounds.hasMoreOrders()) {
      RunningLives.setHolder(null);
    }
    rounds.pass();
  }

  /**
   * Gives the files that have changed the trial's time, since code may hold theirs against the
   * clock.
   */
  public void stampChangedFiles() {
    for (String name : unstamped) {
      new File(folder.toFile(), name)
          .setLastModified(TimeUnit.NANOSECONDS.toMillis(clock.epochNanos()));
    }
    unstamped.clear();
  }

  /** Waits without noticing interrupts, which stay for users' code to find. */
  @SuppressWarnings("WaitNotInLoop") // Each caller has the loop.
  private void await() {
    boolean interrupted = Thread.interrupted();
    atGate++;
    try {
      wait();
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      atGate--;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static void blockForEver() {
    while (true) {
      Thread.interrupted();
      LockSupport.park();
    }
  }

  synchronized void remark(Remark remark) {
    reports.add(remark);
    if (hasTurn) {
      reports.remarks();
    }
  }

  /** Waits until a lock on a file may be free. Returns false if the thread is interrupted. */
  public boolean awaitChange(String name, long offset) {
    return requireNonNull(LifeThread.current()).awaitLock(name, offset);
  }

  /** Runs something once the life has ended, as the kernel would for a process. */
  public synchronized void atEnd(Runnable cleanUp) {
    atEnd.add(cleanUp);
  }

  @Override
  public int lifeNumber() {
    return first.number();
  }

  @Override
  public synchronized List<Object> acknowledged() {
    return view.acknowledged();
  }

  /** Returns a path's name in the folder. */
  public String nameOf(String path) {
    int length = folder.toString().length();
    return path.length() == length ? "." : path.substring(length + 1);
  }

  /**
   * Says whether other processes may move between this life's steps, so that its reads are steps
   * too.
   */
  public boolean hasRivals() {
    return batch.processes() > 1 && process() >= 0 && process() < batch.processes();
  }

  /** Says whether it has ended, or only waits for its kill. */
  public boolean isOver() {
    return over;
  }

  public LifeClock clock() {
    return clock;
  }

  /** Says whether it has the turn, and no thread is at an access. The caller holds its lock. */
  boolean isBetweenSteps() {
    return hasTurn && stepping == null && atGate == 0;
  }

  /** Returns a count that rises with each change that the life could see. */
  long changes() {
    return changes;
  }

  synchronized List<Long> finishedPids() {
    return view.news().finishedPids();
  }

  synchronized int tornBytes() {
    return tornBytes;
  }

  boolean sharesLibraries() {
    return properties == null;
  }

  ReadCounts reads() {
    return reads;
  }

  /** Says whether a thread is this life's first, which never serves another life. */
  boolean runsOn(Thread thread) {
    return main.equals(thread);
  }

  Path folder() {
    return folder;
  }

  int process() {
    return first.process();
  }

  private boolean prepares() {
    return process() == Instance.PREPARE;
  }
}
