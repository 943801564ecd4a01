package dev.ninelives.runner.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Journal;
import dev.ninelives.runner.internal.wire.Link;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.Round;
import dev.ninelives.runner.internal.wire.SharedClock;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A worker. Its main thread only reads the control channel and never runs users' code, so it halts
 * the JVM as soon as the harness is gone.
 */
public final class WorkerMain {
  /** The exit status of a worker that cannot go on. */
  public static final int FAULT_STATUS = 119;

  private static final Request[] REQUESTS = Request.values();

  private final Reporter reporter;
  private final LifeThreads lanes;
  private final RoundRunner rounds;
  private @Nullable Batch batch;
  private CountDownLatch go = new CountDownLatch(0);

  private WorkerMain(Link link, Journal journal) throws ReflectiveOperationException {
    reporter = new Reporter(link, journal);
    lanes = LifeThreads.real(reporter);
    LifeThreads gated = LifeThreads.takingTurns(reporter);
    rounds = new RoundRunner(reporter, gated);
    Runtime.getRuntime().addShutdownHook(new Thread(new ExitHook(reporter, List.of(lanes, gated))));
  }

  /** Takes the paths of the socket and of the journal. */
  public static void main(String[] arguments) {
    try {
      Journal journal = new Journal(new File(arguments[1]));
      MappedRegion.warmUp();
      Link link = Link.connect(arguments[0]);
      WorkerMain worker = new WorkerMain(link, journal);

      while (true) {
        Decoder request = link.receive();
        try {
          worker.serve(request);
        } catch (IOException | RuntimeException | Error e) {
          worker.reporter.fault(e);
        }
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
      System.err.println("the worker cannot go on: " + e);
    } finally {
      Runtime.getRuntime().halt(FAULT_STATUS);
    }
  }

  private void serve(Decoder request) throws IOException {
    switch (request.constant(REQUESTS)) {
      case DESCRIBE -> lanes.take().run(new ShapeProbe(request.subject(), reporter));
      case LOAD -> batch = new Batch(request.subject(), request.flag(), request.text(), batch);
      case ROUND -> rounds.begin(requireNonNull(batch), Round.read(request));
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
      lanes.take().run(new FreeLife(batch, order, reporter, clock, unbuilt, go));
    }
  }
}
