package dev.ninelives.harness.internal.jvm.container;

import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.jvm.Daemons;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls to the engine, which may block for ever, made so that a deadline or Ctrl-C ends them. */
final class Waits {
  private Waits() {}

  /** A call threw, or took too long. The message is fit for the user. */
  static final class Failed extends Exception {
    private static final long serialVersionUID = 1;

    Failed(String message) {
      super(message);
    }
  }

  static <T> T call(Duration limit, Callable<T> call) throws Failed {
    FutureTask<T> task = new FutureTask<>(call);
    Daemons.create("ninelives-engine", task).start();
    long deadline = System.nanoTime() + limit.toNanos();
    while (System.nanoTime() - deadline < 0) {
      Interruption.check();
      try {
        return task.get(50, TimeUnit.MILLISECONDS);
      } catch (TimeoutException expected) {
        // Time to look for an interruption.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw new Failed(cause(e));
      }
    }
    throw new Failed("no answer in " + limit.toSeconds() + " s");
  }

  /** Returns the words of the innermost cause, without the JSON that the engine wraps them in. */
  static String cause(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = root.getMessage() == null ? root.toString() : root.getMessage().strip();
    return message
        .replaceFirst("(?s)^Status \\d+: \\{\"message\":\"(.*)\"}$", "$1")
        .replace("\\\"", "\"");
  }
}
