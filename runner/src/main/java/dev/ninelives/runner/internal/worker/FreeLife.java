package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Report;
import dev.ninelives.runner.internal.wire.SharedClock;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A life without step control. Its steps are neither granted nor reported. It yields the core
 * before about half of them, so that more lives than cores are under way at once.
 */
final class FreeLife implements LifeThreads.Task, Host {
  private static final long TIME_OUT_NANOS = 1_000_000;
  private static final long MEETING_NANOS = 200_000_000;

  private final Batch batch;
  private final Order order;
  private final Reporter reporter;
  private final SharedClock clock;
  private final AtomicInteger unbuilt;
  private final CountDownLatch go;
  private final Steps objects;
  private long steps;
  private long waitingSinceNanos;
  private boolean waiting;

  FreeLife(
      Batch batch,
      Order order,
      Reporter reporter,
      SharedClock clock,
      AtomicInteger unbuilt,
      CountDownLatch go) {
    this.batch = batch;
    this.order = order;
    this.reporter = reporter;
    this.clock = clock;
    this.unbuilt = unbuilt;
    this.go = go;
    objects = batch.slice(order.slice());
  }

  @Override
  public int life() {
    return order.life();
  }

  @Override
  public void run() throws ClassNotFoundException, InterruptedException {
    Instance instance = batch.build();
    if (unbuilt.decrementAndGet() == 0) {
      reporter.reply(new Encoder());
    }
    go.await();
    meetTheOthers();
    reporter.signal(life(), Report.Kind.BEGAN, clock.tick(), "");
    instance.live(order.process(), order.recovering(), this);
  }

  /** First lives start together. The wait is bounded, since one may be killed before it comes. */
  private void meetTheOthers() {
    long start = System.nanoTime();
    long arrived = clock.arrive(order.slice(), 1);
    while (arrived < batch.processes() && System.nanoTime() - start < MEETING_NANOS) {
      yieldCore();
      arrived = clock.arrive(order.slice(), 0);
    }
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    if (ThreadLocalRandom.current().nextBoolean()) {
      yieldCore();
    }
    reporter.journal().countFreeStep();
    if (++steps % Report.STEPS_PER_BUSY == 0) {
      reporter.signal(life(), Report.Kind.BUSY, clock.tick(), "");
    }
    if (operation == Operation.LEAVE) {
      note(new Entry.ObjectStep(order.process(), object, operation, 0, 0, 0, 0, ""));
      return 0;
    }
    if (operation == Operation.TIMED_OUT) {
      return timedOut() ? 1 : 0;
    }
    if (operation == Operation.IS_ALIVE) {
      long own = LifeIds.of(order.process(), order.number(), batch.processes());
      return a == own || clock.isAlive(order.slice(), a) ? 1 : 0;
    }
    return object == NO_OBJECT ? 0 : objects.take(object, operation, a, b, c);
  }

  @Override
  public void note(Entry entry) {
    if (entry instanceof Entry.Acknowledged one) {
      try {
        clock.acknowledge(order.slice(), one.value());
      } catch (IOException e) {
        reporter.fault(String.valueOf(e.getMessage()));
      }
    }
    reporter.entry(life(), clock.tick(), entry);
    if (entry instanceof Entry.Finished && order.process() < batch.processes()) {
      clock.endLife(order.slice(), order.process());
    }
  }

  @Override
  public int lifeNumber() {
    return order.number();
  }

  @Override
  public List<Object> acknowledged() {
    take(NO_OBJECT, Operation.ACKNOWLEDGED, 0, 0, 0);
    try {
      return clock.acknowledged(order.slice());
    } catch (IOException e) {
      throw new InternalError("the acknowledgements are damaged", e);
    }
  }

  private boolean timedOut() {
    if (!waiting) {
      waitingSinceNanos = System.nanoTime();
    }
    // A count of steps ends the wait too, so that the bound on steps never comes first.
    waiting =
        System.nanoTime() - waitingSinceNanos < TIME_OUT_NANOS
            && ThreadLocalRandom.current().nextInt(16) > 0;
    return !waiting;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Stirring the scheduler is the aim.
  private static void yieldCore() {
    Thread.yield();
  }
}
