package dev.ninelives.harness.internal.explore.transitions;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/**
 * One outcome of a crash: the objects that go back to an earlier state.
 *
 * @param states for each of them, the number of that state
 */
public record Rollback(Map<Integer, Integer> states) {
  /** What a crash can do if nothing is unflushed. */
  static final List<Rollback> ONLY_NONE = List.of(new Rollback(Map.of()));

  private static final int MOST = 100_000;

  /**
   * Lists all outcomes, those with fewer objects first.
   *
   * @param unflushed see {@link TrialFacts#unflushed}
   * @param present the number of each object's state
   */
  static List<Rollback> all(Map<Integer, Set<Integer>> unflushed, IntUnaryOperator present) {
    List<Rollback> all = new ArrayList<>(ONLY_NONE);
    for (int object : new TreeSet<>(unflushed.keySet())) {
      Set<Integer> earlier = new TreeSet<>(unflushed.get(object)).descendingSet();
      earlier.remove(present.applyAsInt(object));
      if (all.size() * (earlier.size() + 1L) > MOST) {
        throw new InconclusiveException(
            "one power loss can leave more than "
                + Text.count(MOST, "state")
                + ", since "
                + Text.count(unflushed.size(), "object")
                + " changed with no flush; 'run' samples them");
      }
      for (Rollback others : List.copyOf(all)) {
        for (int state : earlier) {
          Map<Integer, Integer> more = new HashMap<>(others.states);
          more.put(object, state);
          all.add(new Rollback(more));
        }
      }
    }
    all.sort(Comparator.comparingInt(rollback -> rollback.states.size()));
    return all;
  }
}
