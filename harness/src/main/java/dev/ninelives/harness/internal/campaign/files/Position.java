package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A place in the steps of one process. A count of all steps would not do: a library with warm
 * caches reads less than it does on a JVM of its own, but writes the same.
 *
 * @param writes how many steps that change something come before it, over all lives of the process
 * @param read the {@link Entry.Step#key} of the read after which it comes, 0 if it comes right
 *     after the last write, or {@link Order#BEFORE_A_WRITE}
 * @param times how often that read has come since the last write. If the next write comes first, so
 *     does the position.
 */
record Position(int writes, int read, int times) {
  /** The position after each step of each process of a trace. */
  static final class Index {
    private final List<List<Position>> after = new ArrayList<>();

    Index(List<Entry> entries, int processes) {
      List<Map<Integer, Integer>> reads = new ArrayList<>();
      for (int p = 0; p < processes; p++) {
        after.add(new ArrayList<>(List.of(new Position(0, 0, 0))));
        reads.add(new HashMap<>());
      }
      for (Entry entry : entries) {
        if (entry instanceof Entry.Crash crash) {
          IntStream.range(0, processes).filter(crash::takes).forEach(p -> reads.get(p).clear());
        } else if (entry instanceof Entry.Step step && step.process() < processes) {
          List<Position> own = after.get(step.process());
          Position last = own.get(own.size() - 1);
          if (step.writes()) {
            reads.get(step.process()).clear();
            own.add(new Position(last.writes + 1, 0, 0));
          } else if (step instanceof Entry.WaitStep) {
            own.add(last); // Background threads wait too, and a warm JVM may lack them.
          } else {
            own.add(
                new Position(
                    last.writes,
                    step.key(),
                    reads.get(step.process()).merge(step.key(), 1, Integer::sum)));
          }
        }
      }
    }

    /** Returns the position after so many steps of a process. */
    Position after(int process, int steps) {
      return after.get(process).get(steps);
    }

    /** Returns the position just before the write that follows so many steps of a process. */
    Position beforeWrite(int process, int steps) {
      return new Position(after(process, steps).writes, Order.BEFORE_A_WRITE, 1);
    }

    Position of(CrashPoint point) {
      return point.tornBytes() > 0
          ? beforeWrite(point.process(), point.steps())
          : after(point.process(), point.steps());
    }
  }

  /** Says whether a process has come this far, as far as its entries can tell. */
  boolean isReached(int process, TrialState trial) {
    if (trial.writesOf(process) != writes || read == 0) {
      return trial.writesOf(process) >= writes;
    }
    int seen = 0;
    for (int i = trial.entries().size() - 1; i >= 0 && read != Order.BEFORE_A_WRITE; i--) {
      Entry entry = trial.entries().get(i);
      if (entry instanceof Entry.Crash crash
          ? crash.takes(process)
          : entry.process() == process && entry instanceof Entry.Step step && step.writes()) {
        break;
      }
      seen +=
          entry.process() == process && entry instanceof Entry.Step step && step.key() == read
              ? 1
              : 0;
    }
    return seen >= times;
  }

  /** Returns how many entries of a trace come before it, or the first few if it cannot tell. */
  int entriesBefore(int process, List<Entry> entries) {
    int before = 0;
    int written = 0;
    int seen = 0;
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof Entry.Step step && step.process() == process) {
        if (written == writes && (read == 0 || seen == times || step.writes())) {
          break;
        }
        written += step.writes() ? 1 : 0;
        seen += written == writes && step.key() == read ? 1 : 0;
        before = i + 1;
      }
    }
    return before;
  }
}
