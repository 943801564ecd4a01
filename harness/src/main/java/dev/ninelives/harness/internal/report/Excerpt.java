package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.LostWrite;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The few entries of a file workload's trace that tell its story: what came right before each crash
 * and before the end, the pre-emptions, and the last things that clients were told. A library takes
 * thousands of steps, and a table folds the others away.
 */
final class Excerpt {
  /** A trace with no more rows than these is shown whole. */
  private static final int FEW_ROWS = 12;

  private static final int CRASHES = 4;
  private static final int CHANGES_BEFORE_A_CRASH = 4;
  private static final int ACKNOWLEDGEMENTS = 2;
  private static final int CALLS_AND_RETURNS = 8;
  private static final int STEPS_AT_THE_END = 3;
  private static final int PRE_EMPTIONS = 4;
  private static final int STEPS_BESIDE_A_SWITCH = 2;
  private static final int LOST_WRITES = 10;

  private final Trace trace;
  private final List<Entry> entries;
  private final long[] jumps;
  private final BitSet hidden = new BitSet();
  private final BitSet kept = new BitSet();

  Excerpt(Trace trace) {
    this.trace = trace;
    entries = trace.entries();
    jumps = ClockJumps.of(trace);
    hide();
    if (entries.size() - hidden.cardinality() <= FEW_ROWS) {
      kept.set(0, entries.size());
    } else {
      keepCrashes();
      keepPreEmptions();
      keepLostWrites();
      keepEnd();
      keepLoneEntries();
    }
    kept.andNot(hidden);
  }

  /** Says whether an entry has a row of its own. */
  boolean keeps(int index) {
    return kept.get(index);
  }

  /** Says whether an entry is not even worth counting. */
  boolean hides(int index) {
    return hidden.get(index);
  }

  /** Writes an entry as the trace does, but a step with its thread, and the clock as a wait. */
  String describe(int index) {
    Entry entry = entries.get(index);
    if (entry instanceof Entry.Time) {
      return ClockJumps.describe(jumps[index]);
    }
    String thread = entry instanceof Entry.FileStep step ? step.thread() : "";
    return (thread.isEmpty() ? "" : "[" + thread + "] ") + trace.describe(entry);
  }

  /** Returns the last crashes, for which the steps before are kept. */
  List<Integer> crashes() {
    List<Integer> all = indices(i -> entries.get(i) instanceof Entry.Crash);
    return all.subList(Math.max(0, all.size() - CRASHES), all.size());
  }

  /** Hides small moves of the clock, and the end of a recovery that did nothing. */
  private void hide() {
    BitSet idleSinceCrash = new BitSet();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry instanceof Entry.Time) {
        hidden.set(i, !ClockJumps.isNoticeable(jumps[i]));
      } else if (entry instanceof Entry.Crash crash) {
        processes().filter(crash::takes).forEach(idleSinceCrash::set);
      } else {
        hidden.set(i, entry instanceof Entry.Finished && idleSinceCrash.get(entry.process()));
        idleSinceCrash.clear(entry.process());
      }
    }
  }

  private void keepCrashes() {
    for (int at : crashes()) {
      Entry.Crash crash = (Entry.Crash) entries.get(at);
      kept.set(at);
      keep(at, -1, ACKNOWLEDGEMENTS, Entry.Acknowledged.class::isInstance);
      for (int victim : processes().filter(crash::takes).toArray()) {
        keepInLife(victim, at, -1, 1, Entry.Step.class::isInstance);
        keepInLife(victim, at, -1, CHANGES_BEFORE_A_CRASH, Excerpt::isChange);
        keepInLife(victim, at, -1, 1, Entry.Invoked.class::isInstance);
        keepInLife(victim, at, 1, 1, Excerpt::isChange);
      }
    }
  }

  /**
   * Keeps the steps on both sides of the first and last pre-emptions. Lives that take one step each
   * in turn, as in a fair ending, were not singled out by the schedule.
   */
  private void keepPreEmptions() {
    List<Integer> steps = indices(i -> entries.get(i) instanceof Entry.Step);
    List<Integer> switches = new ArrayList<>();
    for (int n = 1; n < steps.size(); n++) {
      int from = entries.get(steps.get(n - 1)).process();
      int to = entries.get(steps.get(n)).process();
      boolean inTurns =
          (n < 2 || entries.get(steps.get(n - 2)).process() != from)
              && (n + 1 == steps.size() || entries.get(steps.get(n + 1)).process() != to);
      if (from != to && !inTurns && couldGoOn(steps.get(n - 1), steps.get(n))) {
        switches.add(steps.get(n));
      }
    }
    if (switches.size() > PRE_EMPTIONS) {
      switches.subList(PRE_EMPTIONS / 2, switches.size() - PRE_EMPTIONS / 2).clear();
    }
    for (int at : switches) {
      keep(at, -1, STEPS_BESIDE_A_SWITCH, Entry.Step.class::isInstance);
      keep(at - 1, 1, STEPS_BESIDE_A_SWITCH, Entry.Step.class::isInstance);
    }
  }

  private boolean couldGoOn(int step, int nextStep) {
    int process = entries.get(step).process();
    return !(entries.get(step) instanceof Entry.WaitStep)
        && entries.subList(step, nextStep).stream().noneMatch(entry -> endsLife(entry, process));
  }

  private void keepLostWrites() {
    List<Integer> events = indices(i -> entries.get(i).isEvent());
    LostWrite.in(trace).stream()
        .limit(LOST_WRITES)
        .forEach(write -> kept.set(events.get(write.event() - 1)));
  }

  private void keepEnd() {
    int end = entries.size();
    keep(end, -1, 1, entry -> true);
    keep(end, -1, ACKNOWLEDGEMENTS, Entry.Acknowledged.class::isInstance);
    keep(end, -1, 2, Entry.Entered.class::isInstance);
    keep(
        end,
        -1,
        CALLS_AND_RETURNS,
        entry -> entry instanceof Entry.Invoked || entry instanceof Entry.Returned);
    int last = entries.get(end - 1).process();
    keepInLife(last, end, -1, STEPS_AT_THE_END, Entry.Step.class::isInstance);
    keepInLife(last, end, -1, 1, Entry.Time.class::isInstance);
    // Where each of the others has got to: its end, or the step or wait that it is at.
    processes().forEach(p -> keepInLife(p, end, -1, 1, entry -> !(entry instanceof Entry.Time)));
  }

  /** A row that says "1 step" might as well show it. */
  private void keepLoneEntries() {
    List<Integer> rows = indices(i -> !hidden.get(i));
    for (int n = 0; n < rows.size() - 1; n++) {
      if ((n == 0 || kept.get(rows.get(n - 1))) && kept.get(rows.get(n + 1))) {
        kept.set(rows.get(n));
      }
    }
  }

  /** As {@link #keep}, among a process's entries up to its nearest crash. */
  private void keepInLife(int process, int from, int direction, int count, Predicate<Entry> test) {
    int limit = from + direction;
    while (limit >= 0
        && limit < entries.size()
        && !(entries.get(limit) instanceof Entry.Crash crash && crash.takes(process))) {
      limit += direction;
    }
    keep(from, limit, direction, count, test.and(entry -> entry.process() == process));
  }

  /** Keeps the nearest entries of some kind before ({@code direction} -1) or after an index. */
  private void keep(int from, int direction, int count, Predicate<Entry> test) {
    keep(from, direction < 0 ? -1 : entries.size(), direction, count, test);
  }

  /** A step that repeats one already kept is a turn of a spin, and ends the search. */
  private void keep(int from, int limit, int direction, int count, Predicate<Entry> test) {
    Set<Object> seen = new HashSet<>();
    for (int i = from + direction; i != limit && seen.size() < count; i += direction) {
      Entry entry = entries.get(i);
      if (!hidden.get(i) && test.test(entry)) {
        Object identity =
            entry instanceof Entry.WaitStep wait
                ? List.of(wait.process(), wait.site())
                : entry instanceof Entry.Step ? entry : Integer.valueOf(i);
        if (!seen.add(identity)) {
          return;
        }
        kept.set(i);
      }
    }
  }

  /** Says what lies between two rows, like {@code 40 steps, 3 acknowledgements}, if anything. */
  String summary(int from, int to) {
    List<Entry> folded = entries.subList(from, to);
    List<String> parts = new ArrayList<>();
    count(folded, Entry.Step.class, "step", parts);
    count(folded, Entry.Crash.class, "crash", parts);
    count(folded, Entry.Acknowledged.class, "acknowledgement", parts);
    count(folded, Entry.Invoked.class, "call", parts);
    long waited = Arrays.stream(jumps, from, to).sum();
    int rows = folded.size() - hidden.get(from, to).cardinality();
    if (ClockJumps.isNoticeable(waited)) {
      parts.add(ClockJumps.describe(waited));
    }
    return parts.isEmpty() && rows > 0
        ? Text.count(rows, "row") + " left out"
        : String.join(", ", parts);
  }

  /** Returns the processes that act between two rows, in order. */
  List<Integer> actors(int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> !hidden.get(i) || jumps[i] > 0)
        .mapToObj(i -> entries.get(i).process())
        .filter(process -> process != Entry.ALL)
        .distinct()
        .sorted()
        .toList();
  }

  private static void count(
      List<Entry> entries, Class<? extends Entry> kind, String noun, List<String> parts) {
    long number = entries.stream().filter(kind::isInstance).count();
    if (number > 0) {
      parts.add(Text.count(number, noun));
    }
  }

  private static boolean isChange(Entry entry) {
    return entry instanceof Entry.Step step && step.writes();
  }

  private static boolean endsLife(Entry entry, int process) {
    return entry instanceof Entry.Crash crash
        ? crash.takes(process)
        : entry instanceof Entry.Finished && entry.process() == process;
  }

  private IntStream processes() {
    return IntStream.range(0, trace.layout().processes());
  }

  private List<Integer> indices(IntPredicate test) {
    return IntStream.range(0, entries.size()).filter(test).boxed().toList();
  }
}
