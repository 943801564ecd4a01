package dev.ninelives.harness.internal.jvm.container;

import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.exception.ConflictException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Frame;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.Daemons;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One container, from its creation to its removal. A thread of its own sees it through. */
final class Container implements Backend.Running {
  /** The status with which {@code docker run} says that it could not start the program. */
  private static final int NOT_STARTED = 125;

  private static final int CALL_LIMIT_SECONDS = 60;

  private final DockerEngine engine;
  private final CreateContainerCmd creation;
  private final Semaphore starts;
  private final OutputStream output;

  /** Completes with the identifier once it runs, and never if it does not start. */
  private final CompletableFuture<String> running = new CompletableFuture<>();

  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private final CompletableFuture<Boolean> removal = new CompletableFuture<>();
  private final AtomicBoolean killed = new AtomicBoolean();
  private @Nullable String id;

  Container(
      DockerEngine engine, CreateContainerCmd creation, Semaphore starts, OutputStream output) {
    this.engine = engine;
    this.creation = creation;
    this.starts = starts;
    this.output = output;
  }

  @Override
  public CompletableFuture<Integer> exit() {
    return exit;
  }

  /** The engine answers only once the container is dead, so each kill has a thread. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A failure ends up in the exit.
  public void kill() {
    if (!killed.getAndSet(true) && !exit.isDone()) {
      running
          .thenAcceptAsync(
              started -> signal(started, "KILL"),
              task -> Daemons.create("ninelives-kill", task).start())
          .whenComplete(
              (done, failure) -> {
                if (failure != null) {
                  exit.completeExceptionally(failure);
                }
              });
    }
  }

  @Override
  public void setPaused(boolean paused) throws IOException {
    try {
      running
          .thenAcceptAsync(
              started -> signal(started, paused ? "STOP" : "CONT"),
              task -> Daemons.create("ninelives-pause", task).start())
          .orTimeout(CALL_LIMIT_SECONDS, TimeUnit.SECONDS)
          .join();
    } catch (RuntimeException e) {
      throw new IOException(Waits.cause(e), e);
    }
  }

  /** Completes when there is no more to do, with whether the container is known to be gone. */
  CompletableFuture<Boolean> removal() {
    return removal;
  }

  boolean isRemoved() {
    return removal.getNow(false);
  }

  void live() {
    try (Printer printer = new Printer()) {
      if (start(printer)) {
        int status = engine.client().waitContainerCmd(running.join()).start().awaitStatusCode();
        printer.awaitCompletion(1, TimeUnit.SECONDS);
        exit.complete(status);
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      // No status is made up for a container that was lost from sight.
      exit.completeExceptionally(new IOException("lost the Docker engine: " + Waits.cause(e), e));
    } finally {
      remove();
    }
  }

  private boolean start(Printer printer) throws IOException, InterruptedException {
    starts.acquire();
    try {
      if (killed.get()) {
        exit.complete(KILLED); // It was started ahead of a need that never came.
        return false;
      }
      String created = creation.exec().getId();
      id = created;
      engine
          .client()
          .attachContainerCmd(created)
          .withStdOut(true)
          .withStdErr(true)
          .withFollowStream(true)
          .exec(printer)
          .awaitStarted(CALL_LIMIT_SECONDS, TimeUnit.SECONDS);
      engine.client().startContainerCmd(created).exec();
      running.complete(created);
      return true;
    } catch (RuntimeException e) {
      output.write(Waits.cause(e).getBytes(StandardCharsets.UTF_8));
      exit.complete(NOT_STARTED);
      return false;
    } finally {
      starts.release();
    }
  }

  private void signal(String started, String signal) {
    try {
      engine.client().killContainerCmd(started).withSignal(signal).exec();
    } catch (ConflictException | NotFoundException expected) {
      // It has ended, and its status says how.
    }
  }

  private void remove() {
    try {
      if (id != null) {
        engine.remove(id);
      }
      removal.complete(true);
    } catch (RuntimeException e) {
      removal.complete(false);
    }
  }

  private final class Printer extends ResultCallback.Adapter<Frame> {
    @Override
    public void onNext(Frame frame) {
      try {
        output.write(frame.getPayload());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
