package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.TrialClock;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import dev.ninelives.runner.internal.wire.Order;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Repeats the turns and crashes of a file workload's trace. Unlike a script it goes by {@link
 * Position}s, so it does the same on fresh JVMs as on warm ones. Its losses go by {@link
 * WriteNumbers}.
 */
final class TraceScheduler implements Scheduler {
  private final List<Entry> original;
  private final boolean pauses;
  private final Deque<Turn> turns = new ArrayDeque<>();
  private final List<Integer> victims = new ArrayList<>();
  private final Approach approach = new Approach();
  private @Nullable Turn lastToEnd;

  /**
   * What comes next.
   *
   * @param to how far the process goes first, or null
   * @param then what follows there: a wait, a torn step, the process's end, a crash, or null
   */
  private record Turn(int process, @Nullable Position to, @Nullable Entry then) {}

  /** With {@code pauses}, the trace may have left a process standing while the clock ran on. */
  TraceScheduler(Trace trace, boolean pauses) {
    this.pauses = pauses;
    original = trace.entries();
    int processes = trace.layout().processes();
    Position.Index positions = new Position.Index(original, processes);
    List<Entry> marks =
        original.stream()
            .filter(
                entry ->
                    entry.process() < processes
                        && (entry.isEvent()
                            || entry instanceof Entry.Finished
                            || entry instanceof Entry.Failed))
            .toList();
    Set<Entry> torn = Collections.newSetFromMap(new IdentityHashMap<>());
    IntStream.range(0, original.size())
        .filter(i -> Script.isTorn(original, i))
        .forEach(i -> torn.add(original.get(i)));
    int[] steps = new int[processes];
    for (int i = 0; i < marks.size(); i++) {
      Entry entry = marks.get(i);
      int p = entry.process();
      if (entry instanceof Entry.Crash) {
        victims.add(p);
        turns.add(new Turn(p, null, entry));
      } else if (entry instanceof Entry.FileStep step && torn.contains(step)) {
        turns.add(new Turn(p, positions.beforeWrite(p, steps[p]++), entry));
      } else if (entry instanceof Entry.WaitStep) {
        turns.add(new Turn(p, positions.after(p, ++steps[p]), entry));
      } else if (!(entry instanceof Entry.Step)) {
        turns.add(new Turn(p, null, entry));
      } else {
        steps[p]++;
        if (i + 1 == marks.size()
            || marks.get(i + 1).process() != p
            || marks.get(i + 1) instanceof Entry.Crash) {
          turns.add(
              new Turn(
                  p,
                  writesNext(marks, i)
                      ? positions.beforeWrite(p, steps[p])
                      : positions.after(p, steps[p]),
                  null));
        }
      }
    }
  }

  private static boolean writesNext(List<Entry> marks, int index) {
    int process = marks.get(index).process();
    for (Entry entry : marks.subList(index + 1, marks.size())) {
      if (entry.process() == process || entry.process() == Entry.ALL) {
        return entry instanceof Entry.Step step && step.writes();
      }
    }
    return false;
  }

  @Override
  public List<Integer> victims() {
    return victims;
  }

  @Override
  public Move next(TrialState trial) {
    for (Turn turn = turns.poll(); turn != null; turn = turns.poll()) {
      int process = turn.process;
      if (turn.then instanceof Entry.Crash crash) {
        Loss loss = crash.loss();
        return new Move.Kill(loss == null ? null : new WriteNumbers(original).byWrites(loss));
      }
      if (trial.finished(process) || trial.clock().isStuckForGood(process)) {
        continue;
      }
      if (turn.to != null && !approach.hasArrived(process, turn.to, trial)) {
        turns.push(turn);
        return approach.grant(process, turn.to, Integer.MAX_VALUE, trial);
      } else if (turn.then instanceof Entry.FileStep torn) {
        return Move.Grant.torn(process, torn.action().data().length());
      } else if (turn.then instanceof Entry.WaitStep wait && !isWaitingUntil(wait, trial)) {
        return new Move.Grant(
            process, Integer.MAX_VALUE, Integer.MAX_VALUE, true, 0, Order.BEFORE_A_WRITE);
      } else if (turn.then != null && !(turn.then instanceof Entry.WaitStep)) {
        if (turn.equals(lastToEnd) && wouldPauseAnother(process, trial)) {
          // It waits where the trace did not. Its time-out must come fairly, or not at all.
          return Move.FINISH;
        }
        lastToEnd = turn;
        turns.push(turn);
        return Move.Grant.of(process, Integer.MAX_VALUE, true);
      }
    }
    return Move.FINISH;
  }

  private boolean wouldPauseAnother(int process, TrialState trial) {
    TrialClock clock = trial.clock();
    return !pauses
        && trial.crashes() == victims.size()
        && clock.limitFor(process) < clock.nanosFor(process);
  }

  /** A process may have run into its wait on the way to the position before it. */
  private static boolean isWaitingUntil(Entry.WaitStep wait, TrialState trial) {
    Entry.WaitStep present = trial.clock().waitOf(wait.process());
    return present != null && present.untilNanos() >= wait.untilNanos();
  }
}
