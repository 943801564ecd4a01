package dev.ninelives.harness.internal.explore.child;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.search.Search;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Link;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * The explorer's JVM, which does one job. Its main thread only listens, and halts the JVM when the
 * harness is gone. A second searches, and a third reports on it and steps in if it is stuck.
 */
public final class ExplorerMain {
  private static final long STATUS_NANOS = 200_000_000;
  private static final long STACK_BYTES = 4 << 20;

  private final Link link;
  private final Messages.Task task;
  private final Exploration exploration;
  private final AtomicBoolean answered = new AtomicBoolean();

  private ExplorerMain(Link link, Messages.Task task, Job job) throws IOException {
    this.link = link;
    this.task = task;
    exploration = new Exploration(job);
  }

  /** Takes the path of the socket. */
  public static void main(String[] arguments) {
    PrintStream errors = System.err;
    try {
      Link link = Link.connect(arguments[0]);
      Decoder request = link.receive();
      ExplorerMain child =
          new ExplorerMain(link, request.constant(Messages.Task.values()), Messages.job(request));
      // A line would be printed once for each run that passes it, which tells the user nothing.
      System.setOut(new PrintStream(OutputStream.nullOutputStream()));
      System.setErr(System.out);
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, thrown) -> {
            errors.println("the explorer failed: " + thrown);
            errors.println(Arrays.stream(thrown.getStackTrace()).limit(3).toList());
            Runtime.getRuntime().halt(1);
          });
      new Thread(null, child::work, "search", STACK_BYTES).start();
      new Thread(child::watch, "watch").start();
      link.receive();
    } catch (EOFException expected) {
      // The harness is gone.
    } catch (IOException | RuntimeException | Error e) {
      errors.println("the explorer cannot go on: " + e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void work() {
    try {
      SearchResult findings =
          exploration.run(task == Messages.Task.VERDICT ? Search.SMALL_SPACE : Exploration.NEVER);
      if (answer(Messages.findings(findings)) && findings.complete()) {
        if (task == Messages.Task.COVER) {
          new Parts(exploration.space(), this::send).sendCover();
        } else if (task == Messages.Task.GRAPH) {
          new Parts(exploration.space(), this::send).sendGraph();
        }
        send(new Encoder().constant(Messages.Kind.END));
      }
    } catch (BadInputException e) {
      answer(new Encoder().constant(Messages.Kind.BAD_INPUT).text(String.valueOf(e.getMessage())));
    }
  }

  private void watch() {
    while (!answered.get()) {
      LockSupport.parkNanos(STATUS_NANOS);
      try {
        String stuck = exploration.stuck();
        if (stuck != null) {
          answer(Messages.findings(exploration.soFar(stuck)));
        } else {
          send(Messages.status(exploration.status(), exploration.soFar("it is still running")));
        }
      } catch (OutOfMemoryError expected) {
        // The search meets the same, and reports it.
      }
    }
  }

  /** Sends the answer, unless the other thread has. */
  private boolean answer(Encoder message) {
    boolean first = answered.compareAndSet(false, true);
    if (first) {
      send(message);
    }
    return first;
  }

  private void send(Encoder message) {
    try {
      link.send(message);
    } catch (IOException e) {
      Runtime.getRuntime().halt(1);
    }
  }
}
