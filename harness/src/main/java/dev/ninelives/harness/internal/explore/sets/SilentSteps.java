package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one process can do while nothing that is shared changes. */
final class SilentSteps {
  private final TransitionTable transitions;
  private final Shared shared;
  private final int process;
  private final Count count;
  private final Map<LocalSet, LocalSet> known = new HashMap<>();
  private final RecentAnswers<LocalSet> closures;
  private final RecentAnswers<Boolean> waits;
  private LocalSet[] numbered = new LocalSet[16];

  /** For each local state of the set in the making, one more than its steps; else 0. */
  private int[] reached = new int[64];

  private int[] order = new int[64];
  private int size;

  private int mostSteps;
  private int largestSet;
  private int deepest;

  /** Which steps a member carries, of all the ways to its state. */
  enum Count {
    NONE,
    MOST,
    MOST_NOT_SILENT,
    FEWEST
  }

  /** A life may go round a cycle that this way of counting cannot exclude. */
  static final class Endless extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  SilentSteps(TransitionTable transitions, Shared shared, int process, Count count) {
    this.transitions = transitions;
    this.shared = shared;
    this.process = process;
    this.count = count;
    closures = new RecentAnswers<>(shared, this::close);
    waits = new RecentAnswers<>(shared, this::mayWaitForEver);
  }

  LocalSet set(int number) {
    return numbered[number];
  }

  int mostSteps() {
    return mostSteps;
  }

  int largestSet() {
    return largestSet;
  }

  Count count() {
    return count;
  }

  /** A life that is much longer than the first way to any local state is likely in a loop. */
  void requireBounded(TransitionTable.Local local, int steps) {
    deepest = Math.max(deepest, local.state().depth());
    if (count != Count.FEWEST && steps > 33 + 4 * deepest) {
      throw new SetSearch.GiveUp();
    }
  }

  /** Returns the numbered union of two sets that are closed under silent steps. */
  LocalSet union(LocalSet one, LocalSet other) {
    size = 0;
    for (long member : one.members) {
      reach(member);
    }
    for (long member : other.members) {
      reach(member);
    }
    return intern(takeReached());
  }

  /** Counts the step that leads to a member, and returns the member. */
  long arrival(int state, int steps) {
    mostSteps = Math.max(mostSteps, steps);
    boolean counts = state == LocalState.ENDED ? count == Count.FEWEST : count != Count.NONE;
    return LocalSet.member(state, counts ? steps : 0);
  }

  /** Returns the numbered set of all that silent steps reach from these states. */
  LocalSet close(LocalSet from, int sharedState) {
    return closures.get(from.number == 0 ? intern(from) : from, sharedState);
  }

  private LocalSet close(LocalSet from) {
    size = 0;
    for (long member : from.members) {
      reach(member);
    }

    for (long member : from.members) {
      follow(member, 0);
    }

    return intern(takeReached());
  }

  private LocalSet takeReached() {
    Arrays.sort(order, 0, size);
    long[] members = new long[size];
    for (int i = 0; i < size; i++) {
      members[i] = LocalSet.member(order[i], reached[order[i]] - 1);
      reached[order[i]] = 0;
    }
    return new LocalSet(members);
  }

  /**
   * Says whether the process may take silent steps for ever although its time-outs come: on a cycle
   * that asks for none, or on one that gets one.
   */
  boolean mayWaitForEver(LocalSet set, int sharedState) {
    return waits.get(set, sharedState);
  }

  private boolean mayWaitForEver(LocalSet set) {
    for (long member : set.members) {
      int state = LocalSet.state(member);
      if (state != LocalState.ENDED) {
        TransitionTable.Local local = transitions.local(process, state);
        TransitionTable.Effect effect = shared.effect(local, local.asksTime() ? 1 : 0);
        if (shared.isSilent(effect) && leadsTo(effect.local(), state, local.asksTime())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean leadsTo(int from, int to, boolean mayAsk) {
    List<Integer> met = new ArrayList<>(List.of(from));
    for (int i = 0; i < met.size() && !met.contains(to); i++) {
      if (met.get(i) != LocalState.ENDED) {
        TransitionTable.Local local = transitions.local(process, met.get(i));
        for (int answer = 0; answer < local.answers() && (mayAsk || !local.asksTime()); answer++) {
          TransitionTable.Effect effect = shared.effect(local, answer);
          if (shared.isSilent(effect) && !met.contains(effect.local())) {
            met.add(effect.local());
          }
        }
      }
    }
    return met.contains(to);
  }

  private void follow(long first, int stepsBefore) {
    long member = first;
    for (int length = stepsBefore; LocalSet.state(member) != LocalState.ENDED; length++) {
      if (length > size) {
        throw new Endless();
      }
      TransitionTable.Local local = transitions.local(process, LocalSet.state(member));
      int steps = LocalSet.steps(member) + (count == Count.MOST_NOT_SILENT ? 0 : 1);
      if (local.asksTime()) {
        TransitionTable.Effect timeOut = shared.effect(local, 1);
        if (shared.isSilent(timeOut) && reach(arrival(timeOut.local(), steps))) {
          follow(arrival(timeOut.local(), steps), length + 1);
        }
      }
      TransitionTable.Effect effect = shared.effect(local, 0);
      if (!shared.isSilent(effect)) {
        return;
      }
      member = arrival(effect.local(), steps);
      if (!reach(member)) {
        return;
      }
    }
  }

  /** Adds a member, and says whether it is new or has a better count than before. */
  private boolean reach(long member) {
    int state = LocalSet.state(member);
    if (state >= reached.length) {
      reached = Arrays.copyOf(reached, 2 * state);
      order = Arrays.copyOf(order, 2 * state);
    }
    int more = LocalSet.steps(member) + 1 - reached[state];
    if (reached[state] > 0 && (count == Count.FEWEST ? more >= 0 : more <= 0)) {
      return false;
    }
    if (reached[state] == 0) {
      order[size++] = state;
    }
    reached[state] = LocalSet.steps(member) + 1;

    return true;
  }

  /** Returns the one numbered set with these members. */
  LocalSet intern(LocalSet set) {
    LocalSet same = known.putIfAbsent(set, set);
    if (same != null) {
      return same;
    }
    set.number = known.size();
    if (set.number == numbered.length) {
      numbered = Arrays.copyOf(numbered, 2 * set.number);
    }
    numbered[set.number] = set;
    largestSet = Math.max(largestSet, set.members.length);
    for (long member : set.members) {
      if (LocalSet.state(member) != LocalState.ENDED) {
        set.objects |= 1L << transitions.local(process, LocalSet.state(member)).object();
      }
    }
    return set;
  }
}
