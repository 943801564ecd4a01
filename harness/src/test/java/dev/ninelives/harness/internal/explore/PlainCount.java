package dev.ninelives.harness.internal.explore;

import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.objects.internal.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lists one by one the states that the search over sets counts. A state is the local states, the
 * audit's last, and then the monitor, whether the audit has begun, and the objects.
 */
final class PlainCount {
  private final Job job;
  private final TransitionTable transitions;
  private final int audit;
  private final int monitor;
  private final int auditing;
  private final Set<String> seen = new HashSet<>();
  private final List<int[]> states = new ArrayList<>();

  private PlainCount(Job job, TransitionTable transitions) {
    this.job = job;
    this.transitions = transitions;
    audit = job.subject().processes();
    monitor = audit + 1;
    auditing = audit + 2;
  }

  static long of(Job job, TransitionTable transitions) {
    return new PlainCount(job, transitions).count();
  }

  private long count() {
    restart(
        new int[auditing + 1 + job.shape().layout().objects().size()],
        transitions.start(0, audit),
        0);
    for (int done = 0, spent = 0; done < states.size(); spent++) {
      int first = done;
      while (done < states.size()) {
        takeSteps(states.get(done++));
      }
      for (int i = first; i < done && spent < job.crashes().budget(); i++) {
        crash(states.get(i));
      }
    }
    return states.size();
  }

  private void takeSteps(int[] state) {
    for (int process = 0; process <= audit; process++) {
      if (state[process] != LocalState.ENDED) {
        TransitionTable.Local local = transitions.local(process, state[process]);
        for (int answer = 0; answer < local.answers(); answer++) {
          int[] next = state.clone();
          int field = auditing + 1 + local.object();
          boolean hasObject = local.object() != Steps.NO_OBJECT;
          TransitionTable.Effect effect =
              hasObject
                  ? transitions.effect(local, state[field])
                  : transitions.effectWithoutObject(local, answer, state[monitor]);
          if (hasObject) {
            next[field] = effect.after();
          }
          next[process] = effect.local();
          add(next, effect.label());
        }
      }
    }
    boolean quiet = Arrays.stream(state, 0, audit).allMatch(local -> local == LocalState.ENDED);
    if (quiet && job.shape().audits() && state[auditing] == 0) {
      int[] next = state.clone();
      next[auditing] = 1;
      restart(next, transitions.start(audit, audit + 1), audit);
    }
  }

  private void crash(int[] state) {
    for (int victim : job.crashes().possibleVictims(audit)) {
      if (state[auditing] == 0 && transitions.canCrash(victim, state[monitor])) {
        for (Rollback rollback :
            transitions.rollbacks(state[monitor], object -> state[auditing + 1 + object])) {
          int[] next = state.clone();
          rollback.states().forEach((object, value) -> next[auditing + 1 + object] = value);
          restart(next, transitions.crash(victim, state[monitor]), Math.max(victim, 0));
        }
      }
    }
  }

  private void restart(int[] next, TransitionTable.Restart restart, int firstProcess) {
    for (int i = 0; i < restart.locals().size(); i++) {
      next[firstProcess + i] = restart.locals().get(i);
    }
    add(next, restart.label());
  }

  private void add(int[] next, int label) {
    next[monitor] = transitions.watch(next[monitor], label);
    if (next[monitor] >= 0 && seen.add(Arrays.toString(next))) {
      states.add(next);
    }
  }
}
