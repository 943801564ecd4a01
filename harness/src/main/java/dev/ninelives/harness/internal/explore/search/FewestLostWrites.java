package dev.ninelives.harness.internal.explore.search;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.harness.internal.trace.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds, among the executions that make the same moves as a shortest violation, the one whose power
 * losses take back the fewest writes. The search itself cannot tell: a state knows which values an
 * object has had, and not by how many writes.
 */
final class FewestLostWrites {
  private static final int MOST_PATHS = 200_000;

  private final TransitionTable transitions;
  private final Space space;
  private final int length;
  private final List<Integer> path = new ArrayList<>();
  private SearchResult.Counterexample best;
  private int paths;

  private FewestLostWrites(
      Job job,
      TransitionTable transitions,
      List<Integer> moves,
      SearchResult.Counterexample found) {
    this.transitions = transitions;
    space = Space.along(moves, transitions, job);
    length = moves.size();
    best = found;
  }

  /** Returns the violation itself if there is no better one. It takes its edges' labels. */
  static SearchResult.Counterexample of(
      Job job,
      TransitionTable transitions,
      List<Integer> moves,
      SearchResult.Counterexample found) {
    if (found.trace().lostWrites() < 2) {
      return found; // Of the outcomes of a power loss, the one that loses nothing is tried first.
    }
    try {
      FewestLostWrites search = new FewestLostWrites(job, transitions, moves, found);
      search.follow(0);
      return search.best;
    } catch (InconclusiveException expected) {
      return found; // Another loss leads to code that cannot be explored. This violation stands.
    }
  }

  private void follow(int state) {
    Graph graph = space.graph();
    for (int edge = graph.firstEdge(state);
        edge < graph.endEdge(state) && paths < MOST_PATHS;
        edge++) {
      path.add(edge);
      int target = graph.target(edge);
      if (path.size() == length) {
        paths++;
        if (target == Graph.VIOLATION) {
          offer(space.trace(path, Trace.NO_LOOP));
        }
      } else if (target > state && target < graph.expanded()) {
        follow(target);
      }
      path.remove(path.size() - 1);
    }
  }

  private void offer(Trace trace) {
    if (trace.lostWrites() < best.trace().lostWrites()) {
      Violation violation = transitions.violationIn(trace.entries());
      if (violation != null && violation.property() == best.violation().property()) {
        best = new SearchResult.Counterexample(Checks.explain(violation, trace), trace);
      }
    }
  }
}
