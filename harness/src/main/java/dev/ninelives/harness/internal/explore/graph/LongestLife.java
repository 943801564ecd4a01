package dev.ninelives.harness.internal.explore.graph;

import java.util.Arrays;
import java.util.OptionalInt;

/** Finds the most steps that one life takes on any path of a complete graph. */
public final class LongestLife {
  private LongestLife() {}

  /**
   * Returns that number, or nothing if there is no bound.
   *
   * @param lives the count of processes, with the audit if there is one
   * @param crashesLoop whether a crash can lie on a cycle, as with an unbounded budget
   */
  public static OptionalInt in(Graph graph, int lives, boolean crashesLoop, Runnable check) {
    Components shared = crashesLoop ? null : new Components(graph, edge -> true, check);
    int[] ahead = new int[graph.expanded()];
    int most = 0;
    for (int life = 0; life < lives; life++) {
      int process = life;
      Components components =
          shared != null
              ? shared
              : new Components(graph, edge -> !EdgeLabel.kills(graph.move(edge), process), check);
      check.run();
      Arrays.fill(ahead, 0);
      for (int place = 0; place < graph.expanded(); place++) {
        int state = components.member(place);
        int component = components.of(state);
        for (int edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
          int move = graph.move(edge);
          if (graph.staysInside(edge) && !EdgeLabel.kills(move, process)) {
            int next = components.of(graph.target(edge));
            int step = EdgeLabel.isStepOf(move, process) ? 1 : 0;
            if (next == component && step == 1) {
              return OptionalInt.empty();
            }
            ahead[component] = Math.max(ahead[component], ahead[next] + step);
          }
        }
        most = Math.max(most, ahead[component]);
      }
    }
    return OptionalInt.of(most);
  }
}
