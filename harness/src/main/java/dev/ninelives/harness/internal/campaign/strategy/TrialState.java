package dev.ninelives.harness.internal.campaign.strategy;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A trial so far, as schedulers see it. Counts run over all lives of a process. */
public final class TrialState {
  private final Layout layout;
  private final int stepBound;
  private final boolean fair;
  private final List<Entry> entries = new ArrayList<>();
  private final Lives lives;
  private final TrialClock clock;
  private final List<Long> finishedPids = new ArrayList<>();
  private final int[] stepsOf;
  private final int[] writesOf;
  private final int[] stepsInLife;
  private int steps;
  private Entry.@Nullable Step lastStep;

  /**
   * Takes {@code limits.steps}, whether progress is judged in place of wait-freedom, and whether a
   * victim gets a new life.
   */
  public TrialState(Layout layout, int stepBound, boolean fair, boolean restart) {
    this.layout = layout;
    this.stepBound = stepBound;
    this.fair = fair;
    int withAudit = layout.processes() + 1;
    lives = new Lives(layout.processes(), restart);
    clock = new TrialClock(lives);
    stepsOf = new int[withAudit];
    writesOf = new int[withAudit];
    stepsInLife = new int[withAudit];
  }

  public void add(Entry entry) {
    entries.add(entry);
    lives.apply(entry);
    clock.apply(entry);
    if (entry instanceof Entry.Step step) {
      steps++;
      lastStep = step;
      stepsOf[step.process()]++;
      stepsInLife[step.process()]++;
      writesOf[step.process()] += step.writes() ? 1 : 0;
    } else if (entry instanceof Entry.Crash crash) {
      Arrays.setAll(stepsInLife, p -> crash.takes(p) ? 0 : stepsInLife[p]);
    }
  }

  /** Returns the clock, which only file workloads have. */
  public TrialClock clock() {
    return clock;
  }

  /** Returns the pids of the JVMs in which lives have finished. */
  public List<Long> finishedPids() {
    return List.copyOf(finishedPids);
  }

  public void addFinishedPid(long pid) {
    finishedPids.add(pid);
  }

  public Lives lives() {
    return lives;
  }

  public Layout layout() {
    return layout;
  }

  public int processes() {
    return layout.processes();
  }

  public int stepBound() {
    return stepBound;
  }

  /** Says whether a life may wait for another, so that only fair schedules can convict it. */
  public boolean fair() {
    return fair;
  }

  /** Returns the entries so far, which the caller must not change. */
  public List<Entry> entries() {
    return entries;
  }

  public boolean finished(int process) {
    return lives.finished(process);
  }

  public boolean allFinished() {
    return lives.allFinished();
  }

  public int steps() {
    return steps;
  }

  public int crashes() {
    return lives.crashes();
  }

  public int stepsOf(int process) {
    return stepsOf[process];
  }

  public int writesOf(int process) {
    return writesOf[process];
  }

  public int stepsInLife(int process) {
    return stepsInLife[process];
  }

  /** Returns the latest step. There must be one. */
  public Entry.Step lastStep() {
    return requireNonNull(lastStep);
  }
}
