package dev.ninelives.runner.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.Round;
import dev.ninelives.runner.internal.wire.SharedClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Serves the harness's requests in the JVM of code that is written against {@code Memory}. */
final class RegionWorker implements WorkerMain.Server {
  private final Reporter reporter;
  private final LifeThreads freeThreads;
  private final LifeThreads gatedThreads;
  private final RoundRunner rounds;
  private @Nullable Batch batch;
  private CountDownLatch go = new CountDownLatch(0);

  RegionWorker(Reporter reporter) throws ReflectiveOperationException {
    this.reporter = reporter;
    freeThreads = LifeThreads.real(reporter);
    gatedThreads = LifeThreads.takingTurns(reporter);
    rounds = new RoundRunner(reporter);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(new ExitHook(reporter, List.of(freeThreads, gatedThreads))));
  }

  @Override
  public void serve(Request kind, Decoder request) throws IOException {
    switch (kind) {
      case DESCRIBE -> freeThreads.take().run(new ShapeProbe(request.subject(), reporter));
      case LOAD -> batch = new Batch(request.subject(), request.flag(), request.text(), batch);
      case ROUND ->
          rounds.begin(
              order ->
                  new GatedLife(
                      requireNonNull(batch), order, reporter, rounds, gatedThreads.take()),
              Round.read(request));
      case PREPARE -> prepare(new SharedClock(Path.of(request.text())), Order.readAll(request));
      case GO -> go.countDown();
      case WHERE -> reporter.reply(new Encoder().text(rounds.where()));
    }
  }

  private void prepare(SharedClock clock, List<Order> orders) {
    if (requireNonNull(batch).isFirstUse()) {
      reporter.journal().clear();
    }
    go = new CountDownLatch(1);
    AtomicInteger unbuilt = new AtomicInteger(orders.size());
    for (Order order : orders) {
      freeThreads.take().run(new FreeLife(batch, order, reporter, clock, unbuilt, go));
    }
  }
}
