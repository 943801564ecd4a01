package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.StateSet;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Steps;
import java.util.List;

/**
 * What all processes share: the objects, the monitor, and whether the audit has begun. It stands at
 * one numbered state of these.
 */
final class Shared {
  private static final int MONITOR = 0;
  private static final int AUDITING = 1;
  private static final int FIRST_OBJECT = 2;

  private final TransitionTable transitions;
  private final StateSet states;
  private int monitor;
  private int loaded = -1;

  /** Starts at the initial state, which has no number yet. */
  Shared(TransitionTable transitions, Layout layout) {
    this.transitions = transitions;
    states = new StateSet(FIRST_OBJECT + layout.objects().size());
  }

  void load(int number) {
    if (number != loaded) {
      states.load(number);
      loaded = number;
      monitor = states.get(MONITOR);
    }
  }

  /** Returns the number of the state after a step, or a negative one for its violation. */
  int after(TransitionTable.Local local, TransitionTable.Effect effect) {
    int object = effect.after() == effect.before() ? Steps.NO_OBJECT : local.object();
    return after(object, effect.after(), effect.label(), false);
  }

  /** Returns the number of the state after lives start, or a negative one for their violation. */
  int after(TransitionTable.Restart lives, boolean beginsAudit) {
    return after(Steps.NO_OBJECT, 0, lives.label(), beginsAudit);
  }

  private int after(int object, int value, int label, boolean beginsAudit) {
    int verdict = transitions.watch(monitor, label);
    if (verdict < 0) {
      return verdict;
    }
    states.startSuccessor();
    states.set(MONITOR, verdict);
    if (object != Steps.NO_OBJECT) {
      states.set(FIRST_OBJECT + object, value);
    }
    if (beginsAudit) {
      states.set(AUDITING, 1);
    }
    return states.addSuccessor();
  }

  /** Returns what a crash can do to the objects here. */
  List<Rollback> rollbacks() {
    return transitions.rollbacks(monitor, object -> states.get(FIRST_OBJECT + object));
  }

  /** Goes to a state, with some of its objects taken back. That may be no reachable state. */
  void load(int number, Rollback rollback) {
    load(number);
    if (!rollback.states().isEmpty()) {
      states.startSuccessor();
      rollback.states().forEach((object, state) -> states.set(FIRST_OBJECT + object, state));
      load(states.addSuccessor());
    }
  }

  int loaded() {
    return loaded;
  }

  int monitor() {
    return monitor;
  }

  boolean isAuditing() {
    return states.get(AUDITING) == 1;
  }

  /** Returns what a step does here. The answer counts only for a step that asks for a time-out. */
  TransitionTable.Effect effect(TransitionTable.Local local, int answer) {
    int object = local.object();
    if (object == Steps.NO_OBJECT) {
      return transitions.effectWithoutObject(local, answer, monitor);
    }
    return transitions.effect(local, states.get(FIRST_OBJECT + object));
  }

  /** Says whether a step leaves all that is shared as it is, so that no other process can tell. */
  boolean isSilent(TransitionTable.Effect effect) {
    return effect.after() == effect.before() && keepsMonitor(effect);
  }

  boolean keepsMonitor(TransitionTable.Effect effect) {
    return transitions.watch(monitor, effect.label()) == monitor;
  }
}
