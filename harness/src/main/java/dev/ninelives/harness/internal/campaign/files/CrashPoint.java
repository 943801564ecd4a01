package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a trace at which a crash can come.
 *
 * @param entries how many entries come before it, not counting a torn step
 * @param process who was about to take a step there, or had just finished
 * @param steps how many steps that process had taken, over all its lives
 * @param last its latest step in this life, or null; for a torn step, that step whole
 * @param tornBytes how much of that step is written, or 0 if it is not torn
 */
record CrashPoint(int entries, int process, int steps, Entry.@Nullable Step last, int tornBytes) {
  private static final int MOST_TEARS_OF_A_WRITE = 64;
  private static final int MOST_TEARS_OF_A_COPY = 32;
  private static final int SAMPLED_TEARS = 16;

  /**
   * Lists the crash points after the first {@code from} entries. Each is as late as it can be
   * before the next step, so that all is acknowledged that could be.
   */
  static List<CrashPoint> along(List<Entry> entries, int from, int processes) {
    List<CrashPoint> points = new ArrayList<>();
    int[] steps = new int[processes];
    Entry.@Nullable Step[] last = new Entry.Step[processes];
    // A later life that has done nothing yet leaves what the crash before it left.
    boolean[] moved = new boolean[processes];
    Arrays.fill(moved, processes == 1);
    for (int i = 0; i < entries.size() && entries.get(i).process() < processes; i++) {
      Entry entry = entries.get(i);
      int p = entry.process();
      if (entry instanceof Entry.Crash crash) {
        for (int victim = 0; victim < processes; victim++) {
          moved[victim] &= !crash.takes(victim);
          last[victim] = crash.takes(victim) ? null : last[victim];
        }
      } else if (entry instanceof Entry.Step || entry instanceof Entry.Finished) {
        if (i >= from && moved[p]) {
          boolean invokes = i > 0 && entries.get(i - 1) instanceof Entry.Invoked;
          points.add(
              new CrashPoint(
                  entry instanceof Entry.Finished ? i + 1 : invokes ? i - 1 : i,
                  p,
                  steps[p],
                  last[p],
                  0));
        }
        if (i >= from && entry instanceof Entry.FileStep step && !step.action().isTorn()) {
          for (int bytes : tears(step.action())) {
            points.add(new CrashPoint(i, p, steps[p], step, bytes));
          }
        }
        if (entry instanceof Entry.Step step) {
          steps[p]++;
          last[p] = step;
          moved[p] = step.writes() || (processes == 1 && !(step instanceof Entry.WaitStep));
        }
      } else if (!(entry instanceof Entry.Time) && !(entry instanceof Entry.Invoked)) {
        moved[p] = true;
      }
    }
    return points;
  }

  /**
   * Returns how many bytes each tear that is tried leaves: all of them, or the ends and an even
   * spread.
   */
  static List<Integer> tears(FileAction action) {
    int unit = FileAction.tearsAt(action.type());
    long count = countTears(action);
    List<Integer> tears = new ArrayList<>();
    long tried = isSampled(action) ? SAMPLED_TEARS : count;
    for (int i = 0; i < tried; i++) {
      long index =
          tried == count || i < 2
              ? i
              : i >= tried - 2 ? count - tried + i : 1 + (i - 1) * (count - 3) / (tried - 3);
      tears.add((int) (unit - action.offset() % unit + index * unit));
    }
    return tears;
  }

  private static long countTears(FileAction action) {
    int unit = FileAction.tearsAt(action.type());
    return unit == 0 || action.length() == 0
        ? 0
        : (action.offset() + action.length() - 1) / unit - action.offset() / unit;
  }

  private static boolean isSampled(FileAction action) {
    return countTears(action)
        > (action.type() == FileAction.Type.COPY ? MOST_TEARS_OF_A_COPY : MOST_TEARS_OF_A_WRITE);
  }

  /** Says which tears of these steps are only sampled, or returns the empty string. */
  static String describeSampling(List<Entry> entries) {
    long sampled =
        entries.stream()
            .filter(entry -> entry instanceof Entry.FileStep step && isSampled(step.action()))
            .count();
    return sampled == 0
        ? ""
        : "; "
            + Text.count(sampled, "long write")
            + " torn at a sample of "
            + SAMPLED_TEARS
            + " places each";
  }

  /** Returns the step as the crash leaves it, or null if none is torn. */
  Entry.@Nullable FileStep tornStep() {
    return tornBytes > 0 && last instanceof Entry.FileStep step
        ? step.doing(step.action().tornAfter(tornBytes))
        : null;
  }
}
