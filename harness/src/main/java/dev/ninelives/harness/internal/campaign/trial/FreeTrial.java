package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One trial without step control: what its lives reported, and the verdict on that. */
final class FreeTrial {
  /** Fewer rounds than this could be processes that hand a lock to and fro on a busy machine. */
  private static final int LEAST_FAIR_ROUNDS = 200;

  private final TrialContext context;
  private final List<Integer> victims;
  private final List<Timed> entries = new ArrayList<>();
  private final boolean[] inside;
  private final Lives lives;
  private final int[] busyReports;
  private final List<Deque<Long>> busyTimes = new ArrayList<>();
  private long roundEnd;
  private int fairRounds;

  private boolean failed;
  private @Nullable String hang;

  private record Timed(long time, Entry entry) {}

  FreeTrial(TrialContext context, List<Integer> victims) {
    this.context = context;
    this.victims = victims;
    int withAudit = context.processes() + 1;
    inside = new boolean[withAudit];
    lives = new Lives(context.processes(), context.crashes().restart());
    busyReports = new int[withAudit];
    IntStream.range(0, withAudit).forEach(p -> busyTimes.add(new ArrayDeque<>()));
  }

  List<Integer> victims() {
    return victims;
  }

  Lives lives() {
    return lives;
  }

  boolean hasFailed() {
    return failed || hang != null;
  }

  /** Takes a report, and says whether it brings the trial nearer to a verdict. */
  boolean accept(int process, Report report) {
    Entry entry = report.entry();
    if (entry != null) {
      add(report.time(), entry);
    } else if (report.kind() == Report.Kind.BEGAN) {
      inside[process] = true;
    } else if (report.kind() == Report.Kind.BUSY) {
      return !hasFailed() && busy(process, report.time());
    }
    return true;
  }

  void add(long time, Entry entry) {
    entries.add(new Timed(time, entry));
    if (entry instanceof Entry.Finished || entry instanceof Entry.Failed) {
      inside[entry.process()] = false;
      lives.apply(entry);
      failed |= entry instanceof Entry.Failed;
      restartRounds(time);
    }
  }

  /**
   * Records the next crash, which came before {@code time}, and says whether it cut a life short.
   */
  boolean crash(long time) {
    Entry.Crash crash = new Entry.Crash(victims.get(lives.crashes()));
    lives.apply(crash);
    boolean cutShort = false;
    for (int p = 0; p < context.processes(); p++) {
      if (crash.takes(p)) {
        cutShort |= inside[p];
        inside[p] = false;

        busyReports[p] = 0;
      }
    }
    entries.add(new Timed(time, crash));
    restartRounds(time);
    return cutShort;
  }

  private void restartRounds(long time) {
    roundEnd = Math.max(roundEnd, time);
    fairRounds = 0;
  }

  private boolean busy(int process, long time) {
    int bound = context.limits().steps();
    if (!context.fair() || process == lives.audit()) {
      if ((long) ++busyReports[process] * Report.STEPS_PER_BUSY > bound) {
        hang =
            nameOf(process)
                + " has not finished after "
                + Text.count(bound, "step")
                + " (limits.steps)";
      }
      return true;
    }
    busyTimes.get(process).add(time);
    List<Integer> waiting =
        IntStream.range(0, context.processes()).filter(p -> !lives.finished(p)).boxed().toList();
    int before = fairRounds;
    while (completeRound(waiting)) {
      fairRounds++;
    }
    if (lives.crashes() == victims.size()
        && fairRounds > Math.max(LEAST_FAIR_ROUNDS, bound / Report.STEPS_PER_BUSY)) {
      hang =
          waiting.stream().map(this::nameOf).collect(Collectors.joining(" and "))
              + " did not finish in "
              + Text.count((long) (fairRounds - 1) * Report.STEPS_PER_BUSY, "step")
              + " each, taken side by side (limits.steps)";
    }
    return fairRounds > before;
  }

  /** A round ends when every waiting life has been seen busy since the last one did. */
  private boolean completeRound(List<Integer> waiting) {
    long end = roundEnd;
    for (int process : waiting) {
      Deque<Long> times = busyTimes.get(process);
      while (!times.isEmpty() && times.getFirst() <= roundEnd) {
        times.removeFirst();
      }
      if (times.isEmpty()) {
        return false;
      }
      end = Math.max(end, times.getFirst());
    }
    roundEnd = end;
    return !waiting.isEmpty();
  }

  private String nameOf(int process) {
    return new Trace(context.layout(), List.of()).nameOf(process);
  }

  /** Judges the trial. {@code history} finds what only a search of the whole history can. */
  Outcome judge(Function<List<Entry>, @Nullable Violation> history) {
    List<Entry> ordered =
        entries.stream().sorted(Comparator.comparingLong(Timed::time)).map(Timed::entry).toList();
    Monitor monitor = context.checks().start();
    for (int i = 0; i < ordered.size(); i++) {
      Entry entry = ordered.get(i);
      monitor = monitor.after(entry);
      if (monitor instanceof Monitor.Broken broken) {
        Trace trace = new Trace(context.layout(), ordered.subList(0, i + 1));
        return new Outcome(trace, Checks.explain(broken.violation(), trace), 0, false, null);
      }
      // A crash is stamped late, so a life that dies inside may have been dead for all of that
      // time.
      if (entry instanceof Entry.Entered && diesInside(ordered, i)) {
        monitor =
            monitor.after(
                new Entry.ObjectStep(
                    entry.process(), Steps.NO_OBJECT, Operation.LEAVE, 0, 0, 0, 0, ""));
      }
    }
    Violation violation = history.apply(ordered);
    if (violation == null && hang != null) {
      violation = new Violation(context.checks().liveness(), hang);
    }
    return new Outcome(new Trace(context.layout(), ordered), violation, 0, hang != null, null);
  }

  private static boolean diesInside(List<Entry> ordered, int entered) {
    int process = ordered.get(entered).process();
    for (Entry entry : ordered.subList(entered, ordered.size())) {
      if (entry instanceof Entry.Crash crash && crash.takes(process)) {
        return true;
      } else if (entry instanceof Entry.ObjectStep && entry.process() == process) {
        return false; // The only step that a free life reports is its leaving.
      }
    }
    return false;
  }
}
