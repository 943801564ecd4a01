package dev.ninelives.harness.internal.crash;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The present life of each process of a trial, and of its audit, as the entries so far leave it.
 */
public final class Lives {
  /**
   * The most that the start of a later life, or of the audit, adds to the clock of a trial on
   * files.
   */
  public static final long START_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final int[] numbers;
  private final boolean[] finished;
  private final boolean restart;
  private int crashes;

  /** Unless they {@code restart}, victims stay dead, and count as finished. */
  public Lives(int processes, boolean restart) {
    this.restart = restart;
    numbers = new int[processes + 1];
    finished = new boolean[processes + 1];
  }

  public void apply(Entry entry) {
    if (entry instanceof Entry.Finished) {
      finished[entry.process()] = true;
    } else if (entry instanceof Entry.Crash crash) {
      crashes++;
      for (int p = 0; p < processes(); p++) {
        if (crash.takes(p)) {
          numbers[p]++;
          finished[p] = !restart;
        }
      }
    }
  }

  public int processes() {
    return numbers.length - 1;
  }

  /** Returns the number that stands for the audit wherever a process could. */
  public int audit() {
    return processes();
  }

  /** Returns 0 in a process's first life, then 1, 2 and so on. */
  public int number(int process) {
    return numbers[process];
  }

  public boolean finished(int process) {
    return finished[process];
  }

  /** Says whether every process has finished, so that the audit may begin. */
  public boolean allFinished() {
    for (int p = 0; p < processes(); p++) {
      if (!finished[p]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns for each process the number of its present life, or -1 if it has none that is alive.
   */
  public List<Integer> alive() {
    Integer[] alive = new Integer[processes()];
    Arrays.setAll(alive, p -> finished[p] ? -1 : numbers[p]);
    return Arrays.asList(alive);
  }

  public int crashes() {
    return crashes;
  }
}
