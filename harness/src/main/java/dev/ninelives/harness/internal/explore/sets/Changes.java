package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.graph.EdgeLabel;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps of one process that are not silent, from a whole set of its local states. Many products
 * of a shared state have a set in common, so recent answers are kept.
 */
final class Changes {
  private final TransitionTable transitions;
  private final Shared shared;
  private final SilentSteps silent;
  private final Waiting waiting;
  private final int process;
  private final RecentAnswers<List<Change>> recent;

  /**
   * All the steps from a set that lead to one shared state, or break a property in one way.
   *
   * @param next the shared state, or a negative number for {@link TransitionTable#violation}
   * @param touched bit {@code object % 64} of the object that they change, or all bits if they
   *     change the monitor
   * @param arrivals where they lead, not closed under silent steps
   * @param steps under {@link SilentSteps.Count#FEWEST}, the fewest steps to an arrival, which the
   *     arrivals leave out of their counts
   * @param from the local state that takes the step with so few
   * @param move the {@link EdgeLabel} of that step
   */
  record Change(int next, long touched, LocalSet arrivals, int steps, int from, int move) {
    /** Takes in more steps to the same shared state. */
    Change with(Change other) {
      Change nearer = other.steps < steps ? other : this;
      return new Change(
          next, touched, arrivals.with(other.arrivals), nearer.steps, nearer.from, nearer.move);
    }
  }

  Changes(
      TransitionTable transitions,
      Shared shared,
      SilentSteps silent,
      Waiting waiting,
      int process) {
    this.transitions = transitions;
    this.shared = shared;
    this.silent = silent;
    this.waiting = waiting;
    this.process = process;
    recent = new RecentAnswers<>(shared, this::find);
  }

  static int move(int process, TransitionTable.Local local, int answer) {
    int asking = answer == 1 ? EdgeLabel.TIME_OUT : EdgeLabel.PATIENCE;
    return EdgeLabel.of(process, local.asksTime() ? asking : EdgeLabel.STEP);
  }

  /** Takes a numbered set. */
  List<Change> from(LocalSet set, int sharedState) {
    return recent.get(set, sharedState);
  }

  /** Closes under silent steps the sets that a change by this process has led to. */
  void close(LocalSet[] product, SilentSteps[] processes, Change change) {
    for (int each = 0; each < product.length; each++) {
      if (each == process || (product[each].objects & change.touched) != 0) {
        product[each] = processes[each].close(product[each], change.next);
      }
    }
  }

  private List<Change> find(LocalSet set) {
    List<Change> changes = new ArrayList<>(2);
    for (long member : set.members) {
      if (LocalSet.state(member) != LocalState.ENDED) {
        TransitionTable.Local local = transitions.local(process, LocalSet.state(member));
        for (int answer = 0; answer < local.answers(); answer++) {
          TransitionTable.Effect effect = shared.effect(local, answer);
          if (!shared.isSilent(effect)) {
            add(changes, change(member, local, answer, effect));
          }
        }
      }
    }
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      LocalSet arrivals =
          silent.count() == SilentSteps.Count.FEWEST
              ? change.arrivals.less(change.steps)
              : change.arrivals;
      changes.set(
          i,
          new Change(
              change.next,
              change.touched,
              silent.intern(arrivals),
              change.steps,
              change.from,
              change.move));
    }
    return changes;
  }

  private Change change(
      long member, TransitionTable.Local local, int answer, TransitionTable.Effect effect) {
    int from = LocalSet.state(member);
    int steps = LocalSet.steps(member) + 1;
    silent.requireBounded(local, steps);
    if (silent.count() != SilentSteps.Count.MOST) {
      waiting.noteChange(process, from, effect.local());
    }
    return new Change(
        shared.after(local, effect),
        shared.keepsMonitor(effect) ? 1L << local.object() : -1L,
        new LocalSet(new long[] {silent.arrival(effect.local(), steps)}),
        steps,
        from,
        move(process, local, answer));
  }

  private static void add(List<Change> changes, Change change) {
    for (int i = 0; i < changes.size(); i++) {
      if (changes.get(i).next == change.next) {
        changes.set(i, changes.get(i).with(change));
        return;
      }
    }
    changes.add(change);
  }
}
