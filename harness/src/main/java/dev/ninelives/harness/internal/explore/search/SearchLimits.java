package dev.ninelives.harness.internal.explore.search;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.job.Job;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * The limits of a job as they run out. Each check throws an {@link InconclusiveException} that
 * names the limit.
 */
public final class SearchLimits {
  /** States and edges are numbered with ints. */
  private static final int MOST_EDGES = Integer.MAX_VALUE - 1_000;

  private final Job.Limits limits;
  private final long startNanos = System.nanoTime();

  public SearchLimits(Job.Limits limits) {
    this.limits = limits;
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Says whether the time is up, and so many more seconds as well. */
  public boolean isLate(double graceSeconds) {
    return elapsedSeconds() > limits.seconds() + graceSeconds;
  }

  public String timeLimit() {
    return "the time limit of "
        + BigDecimal.valueOf(limits.seconds()).stripTrailingZeros().toPlainString()
        + " s was reached";
  }

  String memoryLimit() {
    long bytes = Runtime.getRuntime().maxMemory();
    bytes = limits.memoryBytes() == Job.Limits.NONE ? bytes : limits.memoryBytes();
    return String.format(Locale.ROOT, "the memory limit of %,d MiB was reached", bytes >> 20);
  }

  void checkTime(double graceSeconds) {
    if (isLate(graceSeconds)) {
      throw new InconclusiveException(timeLimit());
    }
  }

  void checkStates(long states) {
    if (states > limits.states()) {
      throw new InconclusiveException(
          "the limit of " + Text.count(limits.states(), "state") + " was reached");
    }
  }

  /** Says whether the heap is nearly full, given that so much more must be left for later. */
  boolean isFull(long reserveBytes, int edges) {
    Runtime jvm = Runtime.getRuntime();
    long most = jvm.maxMemory();
    if (jvm.totalMemory() - jvm.freeMemory() + reserveBytes < most * 0.9) {
      return edges > MOST_EDGES;
    }
    System.gc();
    return jvm.totalMemory() - jvm.freeMemory() + reserveBytes > most * 0.75;
  }
}
