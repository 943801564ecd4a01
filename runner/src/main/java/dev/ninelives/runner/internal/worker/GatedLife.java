package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A life under step control. It passes a gate before each step, and blocks there when its order is
 * used up. That is where a SIGKILL finds it.
 */
final class GatedLife implements LifeThreads.Task, ControlledLife, Host {
  private final Batch batch;
  private final Reporter reporter;
  private final RoundRunner rounds;
  private final Order first;
  private final Steps objects;
  private final TrialView view;
  private final LifeThreads.PooledThread pooled;
  private volatile @Nullable Order granted;
  private int stepsLeft;
  private int writesLeft;

  private long path = 0x243F6A8885A308D3L; // Small values must not cancel it out.
  private @Nullable Entry invocation;

  GatedLife(
      Batch batch,
      Order first,
      Reporter reporter,
      RoundRunner rounds,
      LifeThreads.PooledThread pooled) {
    this.batch = batch;
    this.pooled = pooled;
    this.first = first;
    this.reporter = reporter;
    this.rounds = rounds;
    objects = batch.slice(first.slice());
    view = new TrialView(first, batch.processes());
    mix(LifeIds.of(first.process(), first.number(), batch.processes()));
    accept(first);
  }

  @Override
  public int life() {
    return first.life();
  }

  @Override
  public void run() throws ClassNotFoundException {
    batch.build().live(first.process(), first.recovering(), this);
  }

  @Override
  public void afterwards() {
    rounds.retire(life());
    rounds.pass();
  }

  @Override
  public void start() {
    pooled.run(this);
  }

  @Override
  public void grant(Order order) {
    granted = order;
    LockSupport.unpark(pooled.thread());
  }

  @Override
  public void abandon() {
    if (batch.stacksAreShallow()) {
      pooled.lend();
    }
  }

  @Override
  public String where() {
    return Sites.of(pooled.thread().getStackTrace());
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    requireOwnThread();
    String site = batch.site(mix(object));
    if (stepsLeft == 0 || writesLeft == 0) {
      awaitOrder();
    }
    reportInvocation();
    long response;
    if (object == NO_OBJECT) {
      response = view.answer(operation, a);
    } else {
      response = objects.take(object, operation, a, b, c);
    }
    stepsLeft--;
    writesLeft -= operation.writes() ? 1 : 0;
    mix(response);
    reporter.entry(
        life(),
        0,
        new Entry.ObjectStep(first.process(), object, operation, a, b, c, response, site));
    return response;
  }

  @Override
  public void note(Entry entry) {
    requireOwnThread();
    view.apply(entry);
    reportInvocation();
    if (entry instanceof Entry.Invoked) {
      invocation = entry;
    } else {
      reporter.entry(life(), 0, entry);
    }
  }

  @Override
  public int lifeNumber() {
    return first.number();
  }

  @Override
  public List<Object> acknowledged() {
    take(NO_OBJECT, Operation.ACKNOWLEDGED, 0, 0, 0);
    List<Object> all = view.acknowledged();
    mix(all.hashCode());
    return all;
  }

  private void awaitOrder() {
    rounds.pass();
    boolean interrupted = false;
    Order order = granted;
    while (order == null) {
      interrupted |= Thread.interrupted();
      pooled.park(this);
      order = granted;
    }
    granted = null;
    accept(order);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void accept(Order order) {
    stepsLeft = order.steps();
    writesLeft = order.writes();
    view.update(order);
  }

  private void reportInvocation() {
    if (invocation != null) {
      reporter.entry(life(), 0, invocation);
      invocation = null;
    }
  }

  private long mix(long value) {
    long mixed = (path + 1 ^ value ^ value >>> 32) * 0x9E3779B97F4A7C15L;
    path = mixed ^ mixed >>> 29;
    return path;
  }

  private void requireOwnThread() {
    if (!Thread.currentThread().equals(pooled.thread())) {
      reporter.fault("a second thread of a life took a step, at " + Sites.current());
    }
  }
}
