package dev.ninelives.harness.internal.explore.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphTest {
  /** More states and edges than two chunks hold, and a path far deeper than a call stack. */
  private static final int STATES = 40_000;

  @Test
  void aLongChainKeepsItsPathAndItsLongestLife() {
    Graph graph = chainTo(Graph.VIOLATION);

    assertThat(graph.pathTo(STATES - 1)).isEqualTo(IntStream.range(0, STATES - 1).boxed().toList());
    assertThat(Lassos.crashFree(graph, () -> {})).isNull();
    assertThat(LongestLife.in(graph, 2, false, () -> {})).hasValue(STATES / 2);
  }

  @Test
  void aLoopAtTheEndOfALongChainIsFound() {
    Graph graph = chainTo(STATES - 2);

    assertThat(Lassos.fair(graph, () -> {}).loop()).containsExactly(STATES - 2, STATES - 1);
    assertThat(LongestLife.in(graph, 2, false, () -> {})).isEmpty();
  }

  @Test
  void anEdgeToAStateThatIsNotExpandedLeadsNowhere() {
    assertThat(Lassos.crashFree(chainTo(STATES), () -> {})).isNull();
  }

  @Test
  void aProcessThatHasFinishedOwesAFairLoopNoStep() {
    Graph graph = new Graph();
    graph.addEdge(EdgeLabel.of(0, EdgeLabel.STEP), 0);
    graph.addEdge(EdgeLabel.of(1, EdgeLabel.CRASH), 1);
    graph.endState();
    graph.endLayer();
    graph.addEdge(EdgeLabel.of(1, EdgeLabel.STEP), 0);
    graph.endState();
    graph.endLayer();

    assertThat(Lassos.fair(graph, () -> {}).loop()).containsExactly(0);
  }

  /** Two processes step in turn, and the last edge leads to the given target. */
  private static Graph chainTo(int last) {
    Graph graph = new Graph();
    for (int state = 0; state < STATES; state++) {
      graph.addEdge(
          EdgeLabel.of(state % 2, EdgeLabel.STEP), state == STATES - 1 ? last : state + 1);
      graph.endState();
      graph.endLayer();
    }
    return graph;
  }
}
