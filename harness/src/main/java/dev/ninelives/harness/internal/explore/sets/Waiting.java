package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Excludes loops that break {@code progress}, where lives may wait. A loop of silent steps stays
 * within one product. Any other has a step that is not silent, on a cycle of an automaton.
 */
final class Waiting {
  private final TransitionTable transitions;
  private final SilentSteps[] processes;

  /** For each process and local state, where its steps that were not silent have led. */
  private final List<List<Set<Integer>>> changes = new ArrayList<>();

  Waiting(TransitionTable transitions, SilentSteps[] processes) {
    this.transitions = transitions;
    this.processes = processes;
    Arrays.stream(processes).forEach(process -> changes.add(new ArrayList<>()));
  }

  /** Says whether a product may have a state in which every unfinished process spins. */
  boolean mayHang(LocalSet[] product, int sharedState) {
    for (int process = 0; process < product.length; process++) {
      if (!product[process].mayHaveEnded()
          && !processes[process].mayWaitForEver(product[process], sharedState)) {
        return false;
      }
    }
    for (int process = 0; process < product.length; process++) {
      if (processes[process].mayWaitForEver(product[process], sharedState)) {
        return true;
      }
    }
    return false;
  }

  /** Must be told of every step that is not silent. */
  void noteChange(int process, int from, int to) {
    changesFrom(process, from).add(to);
  }

  /**
   * Returns the most steps that are not silent on any path of an automaton, or nothing if one of
   * them may lie on a cycle.
   */
  OptionalInt mostChanges() {
    int most = 0;
    for (int process = 0; process < processes.length; process++) {
      List<TransitionTable.Local> locals = transitions.locals(process);
      int[] before = new int[locals.stream().mapToInt(Waiting::number).max().orElse(0) + 1];
      int deepest = locals.stream().mapToInt(local -> local.state().depth()).max().orElse(0);
      // States are numbered as they were met, so without such a cycle a few sweeps are enough.
      for (int sweeps = 0; raise(process, locals, before); sweeps++) {
        if (sweeps > 32 + deepest) {
          return OptionalInt.empty();
        }
      }
      most = Math.max(most, Arrays.stream(before).max().orElse(0));
    }
    return OptionalInt.of(most);
  }

  /** Carries the counts along each transition, and says whether any has risen. */
  private boolean raise(int process, List<TransitionTable.Local> locals, int[] before) {
    boolean risen = false;
    for (TransitionTable.Local local : locals) {
      int from = number(local);
      for (int to : local.successors()) {
        int count = before[from] + (changesFrom(process, from).contains(to) ? 1 : 0);
        risen |= count > before[to];
        before[to] = Math.max(before[to], count);
      }
    }
    return risen;
  }

  private Set<Integer> changesFrom(int process, int state) {
    List<Set<Integer>> known = changes.get(process);
    while (known.size() <= state) {
      known.add(new HashSet<>());
    }
    return known.get(state);
  }

  private static int number(TransitionTable.Local local) {
    return local.state().number();
  }
}
