package dev.ninelives.runner.internal.files;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.Round;
import dev.ninelives.runner.internal.worker.Reporter;
import dev.ninelives.runner.internal.worker.RoundRunner;
import dev.ninelives.runner.internal.worker.ShapeProbe;
import dev.ninelives.runner.internal.worker.WorkerMain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Serves the harness's requests in the JVM of a file workload. */
public final class FileWorker implements WorkerMain.Server {
  private final Reporter reporter;
  private final RoundRunner rounds;
  private final IntSupplier mappings;
  private @Nullable FileBatch batch;

  /** Takes a count of the JVM's mappings of trials' files. */
  public FileWorker(Reporter reporter, IntSupplier mappings) {
    this.reporter = reporter;
    this.mappings = mappings;
    rounds = new RoundRunner(reporter);
    RunningLives.reportTo(reporter);
    ClockWatcher.begin();
  }

  @Override
  public void serve(Request request, Decoder in) throws IOException {
    switch (request) {
      case DESCRIBE -> describe(in.subject());
      case LOAD ->
          batch = new FileBatch(in.subject(), in.flag(), Path.of(in.text()), mappings, batch);
      case ROUND -> {
        FileBatch present = requireNonNull(batch);
        rounds.begin(order -> new FileLife(present, order, reporter, rounds), Round.read(in));
      }
      case WHERE -> reporter.reply(new Encoder().text(rounds.where()));
      case PREPARE, GO -> throw new IOException("a file workload has no free lives");
    }
  }

  private void describe(Subject subject) throws IOException {
    ClassLoader loader = new WorkloadLoaders(subject, true).create();
    new Thread(
            () -> {
              try {
                reporter.reply(ShapeProbe.describe(subject, loader));
              } catch (RuntimeException | Error e) {
                reporter.fault(e);
              }
            })
        .start();
  }
}
