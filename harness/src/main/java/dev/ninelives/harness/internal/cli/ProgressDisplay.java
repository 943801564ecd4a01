package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and a plain line now and then elsewhere. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final boolean TERMINAL = isTerminal();
  private static final long FIRST_NANOS = TERMINAL ? 500_000_000L : 3_000_000_000L;
  private static final long EVERY_NANOS = TERMINAL ? 100_000_000L : 5_000_000_000L;
  private static final long WARN_NANOS = 8_000_000_000L;
  private static final int BAR_WIDTH = 20;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter err;
  private final String name;
  private final long startNanos = System.nanoTime();
  private long dueNanos = FIRST_NANOS;
  private @Nullable String warning;

  ProgressDisplay(PrintWriter err, String name) {
    this.err = err;
    this.name = Text.printable(name);
  }

  @Override
  public synchronized void report(long done, long total, String status) {
    long elapsed = System.nanoTime() - startNanos;
    if (elapsed < dueNanos) {
      return;
    }
    dueNanos = elapsed + EVERY_NANOS;
    if (warning != null && elapsed > WARN_NANOS) {
      say(name + ": " + warning);
      warning = null;
    }
    double share = total > 0 ? Math.min(1, (double) done / total) : -1;
    String text =
        (share < 0 ? "" : (int) (100 * share) + "%, ")
            + Text.printable(status)
            + ", "
            + elapsed / 1_000_000_000
            + " s";
    if (TERMINAL) {
      int filled = (int) (share * BAR_WIDTH);
      String bar =
          share < 0 ? "" : "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ";
      // With wrapping off, a line that is too long is cut and can still be redrawn.
      err.print(CLEAR_LINE + "\033[?7l" + bar + text + "  " + name + "\033[?7h");
    } else {
      err.println(name + ": " + text);
    }
    err.flush();
  }

  @Override
  public synchronized void warn(String cause) {
    warning = cause;
  }

  /** Prints a line of its own. */
  void say(String line) {
    makeRoom(err);
    err.println(Text.printable(line));
    err.flush();
  }

  /** Takes any bar off the screen, so that other output starts on a clean line. */
  static void makeRoom(PrintWriter err) {
    if (TERMINAL) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }

  @Override
  public void close() {
    makeRoom(err);
  }

  /**
   * Java can tell only of standard input and output together, so the launcher tells of this one.
   */
  private static boolean isTerminal() {
    return Boolean.getBoolean("ninelives.terminal") && !"dumb".equals(System.getenv("TERM"));
  }
}
