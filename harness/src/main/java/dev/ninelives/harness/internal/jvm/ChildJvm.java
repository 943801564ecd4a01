package dev.ninelives.harness.internal.jvm;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Link;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A child JVM with a control channel of its own. The child gets the socket's path as its first
 * argument, connects with {@link Link#connect}, and must halt when the channel closes.
 */
public final class ChildJvm implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(2);
  private static final Duration EXIT_LIMIT = Duration.ofMinutes(1);
  private static final long POLL_MILLIS = 50;

  /** A JVM repeats the options of its environment. They are no output of the user's code. */
  private static final Pattern ECHOED_OPTIONS =
      Pattern.compile(
          "(?m)^(NOTE: )?Picked up (" + String.join("|", JvmOptions.VARIABLES) + "): .*\n");

  private final CapturedOutput printed = new CapturedOutput();
  private final CompletableFuture<Link> link = new CompletableFuture<>();
  private final BlockingQueue<Optional<Decoder>> messages = new LinkedBlockingQueue<>(64);
  private final Path socketPath;
  private final ServerSocketChannel server;
  private final Backend.Running running;
  private final Thread reader = Daemons.create("ninelives-channel", this::read);

  /** The child has closed its channel, which it does by ending. */
  public static final class Ended extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** Starts the child, and returns without waiting for it. */
  public ChildJvm(Backend backend, WorkFolder folder, JvmCommand command) {
    socketPath = folder.newPath("socket");
    try {
      server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    } catch (IOException e) {
      throw new InconclusiveException("cannot open a socket", e);
    }
    try {
      server.bind(UnixDomainSocketAddress.of(socketPath));
      running = backend.start(command.withFirstArgument(socketPath.toString()), printed);
    } catch (IOException e) {
      closeQuietly(server);
      throw new InconclusiveException("cannot start a JVM", e);
    }
    reader.start();
  }

  /**
   * Waits until the child has connected. A child that cannot start is an {@link
   * InconclusiveException}.
   */
  public void awaitStart() {
    long deadline = System.nanoTime() + START_LIMIT.toNanos();
    while (!waitBriefly(link)) {
      Interruption.check();
      if (running.exit().isDone() && !link.isDone()) {
        throw new InconclusiveException("a JVM could not start: " + describeEnd());
      }
      if (System.nanoTime() - deadline > 0) {
        throw new InconclusiveException(
            "a JVM did not start within " + START_LIMIT.toSeconds() + " s");
      }
    }
  }

  /** Sends a message. If the child has ended, the next {@link #receive} says so. */
  public void send(Encoder message) {
    awaitStart();
    try {
      link.join().send(message);
    } catch (IOException expected) {
      // The reader sees the same.
    }
  }

  /** Returns the next message, or null if none comes in time. */
  public @Nullable Decoder receive(Duration limit) throws Ended {
    awaitStart();
    long deadline = System.nanoTime() + limit.toNanos();
    try {
      while (true) {
        Interruption.check();
        long leftNanos = Math.min(deadline - System.nanoTime(), POLL_MILLIS * 1_000_000);
        Optional<Decoder> message = messages.poll(leftNanos, TimeUnit.NANOSECONDS);
        if (message != null) {
          if (message.isEmpty()) {
            messages.add(message);
          }
          return message.orElseThrow(Ended::new);
        }
        if (leftNanos <= 0) {
          return null;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InconclusiveException("interrupted");
    }
  }

  public boolean hasEnded() {
    return running.exit().isDone();
  }

  /** Sends SIGKILL, and returns at once. */
  public void kill() {
    try {
      running.kill();
    } catch (IOException e) {
      throw new InconclusiveException("cannot kill a JVM", e);
    }
  }

  public void setPaused(boolean paused) {
    try {
      running.setPaused(paused);
    } catch (IOException e) {
      throw new InconclusiveException("cannot pause or continue a JVM", e);
    }
  }

  /** Waits for a child that is ending, also after an interrupt, and returns its exit status. */
  public int awaitExit() {
    try {
      return running.exit().copy().orTimeout(EXIT_LIMIT.toSeconds(), TimeUnit.SECONDS).join();
    } catch (CompletionException e) {
      throw new InconclusiveException("a JVM did not end: " + e.getCause());
    }
  }

  /** Returns the start and the end of what the child has printed. */
  public String output() {
    return ECHOED_OPTIONS.matcher(printed.text()).replaceAll("");
  }

  /** Says how a child that is ending ended, with the last lines that it printed. */
  public String describeEnd() {
    int status = awaitExit();
    List<String> lines = output().lines().filter(line -> !line.isBlank()).toList();
    String last = String.join(" / ", lines.subList(Math.max(0, lines.size() - 4), lines.size()));
    return (status > 128 ? "killed by signal " + (status - 128) : "exit status " + status)
        + (last.isEmpty() ? "" : "; it printed: " + Text.shorten(last, 600));
  }

  /** Kills the child if it still runs, and reaps it. */
  @Override
  public void close() {
    try {
      kill();
      awaitExit();
    } finally {
      closeQuietly(server);
      reader.interrupt();
      WorkFolder.delete(socketPath);
    }
  }

  private void read() {
    try (Link connected = new Link(server.accept())) {
      link.complete(connected);
      while (true) {
        messages.put(Optional.of(connected.receive()));
      }
    } catch (IOException | InterruptedException ended) {
      try {
        messages.put(Optional.empty());
      } catch (InterruptedException expected) {
        // Closed: nobody reads any more.
      }
    }
  }

  private static boolean waitBriefly(Future<?> future) {
    try {
      future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  private static void closeQuietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException expected) {
      // Nothing more can be done for it.
    }
  }
}
