package dev.ninelives.harness.internal.explore.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the walks of a graph against plain ones, on random graphs. */
class LassosTest {
  private static final int LONGEST = 7;

  private final Graph[] graphs =
      IntStream.range(0, 400).mapToObj(LassosTest::randomGraph).toArray(Graph[]::new);

  @Test
  void findsTheShortestLoopWithoutCrashes() {
    compare(graph -> Lassos.crashFree(graph, () -> {}), LassosTest::isCrashFree);
  }

  @Test
  void findsTheShortestFairLoop() {
    compare(
        graph -> Lassos.fair(graph, () -> {}),
        moves -> isCrashFree(moves) && isFairTo(0, moves) && isFairTo(1, moves));
  }

  @Test
  void findsTheShortestLoopThatOneProcessSurvives() {
    compare(
        graph -> Lassos.survivedBy(1, graph, () -> {}),
        moves ->
            moves.stream().anyMatch(move -> EdgeLabel.isStepOf(move, 1))
                && !moves.contains(EdgeLabel.of(1, EdgeLabel.CRASH)));
  }

  @Test
  void theCoveringPathsAreWalksThatTakeEveryEdge() {
    for (Graph graph : graphs) {
      Set<Integer> taken = new HashSet<>();
      CoveringPaths paths = new CoveringPaths(graph);
      for (List<Integer> path = paths.next(); path != null; path = paths.next()) {
        int state = 0;
        for (int edge : path) {
          assertThat(graph.source(edge)).isEqualTo(state);
          state = graph.target(edge);
        }
        assertThat(taken.addAll(path)).as("the path has a new edge").isTrue();
      }
      assertThat(taken).hasSize(graph.edges());
    }
  }

  private static boolean isCrashFree(List<Integer> moves) {
    return moves.stream().noneMatch(move -> EdgeLabel.kind(move) == EdgeLabel.CRASH);
  }

  private static boolean isFairTo(int process, List<Integer> moves) {
    return moves.stream().anyMatch(move -> EdgeLabel.isStepOf(move, process))
        && (!moves.contains(EdgeLabel.of(process, EdgeLabel.PATIENCE))
            || moves.contains(EdgeLabel.of(process, EdgeLabel.TIME_OUT)));
  }

  private void compare(Function<Graph, Lassos.Lasso> search, Predicate<List<Integer>> wanted) {
    Set<Integer> lengths = new HashSet<>();
    for (Graph graph : graphs) {
      Lassos.Lasso found = search.apply(graph);
      int events = found == null ? LONGEST + 1 : Math.min(found.events(), LONGEST + 1);
      assertThat(events).isEqualTo(fewestEvents(graph, 0, new ArrayList<>(), wanted, LONGEST + 1));
      if (found != null) {
        assertThat(wanted).accepts(found.loop().stream().map(graph::move).toList());
      }
      lengths.add(events);
    }
    assertThat(lengths).contains(LONGEST + 1).hasSizeGreaterThan(4);
  }

  private static int fewestEvents(
      Graph graph, int state, List<Integer> path, Predicate<List<Integer>> wanted, int bound) {
    for (int i = 0; i < path.size(); i++) {
      if (graph.source(path.get(i)) == state
          && wanted.test(path.subList(i, path.size()).stream().map(graph::move).toList())) {
        return path.size();
      }
    }
    int best = bound;
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (path.size() + 1 < best && graph.staysInside(edge)) {
        path.add(edge);
        best = fewestEvents(graph, graph.target(edge), path, wanted, best);
        path.remove(path.size() - 1);
      }
    }
    return best;
  }

  /** Both processes can step in every state, and new states are numbered as they are reached. */
  private static Graph randomGraph(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = new Graph();
    int states = 1;
    for (int layerEnd = 1; graph.expanded() < states; ) {
      List<Integer> moves =
          new ArrayList<>(List.of(EdgeLabel.of(random.nextInt(2), EdgeLabel.CRASH)));
      for (int process = 0; process < 2; process++) {
        boolean asks = random.nextInt(3) == 0;
        moves.add(EdgeLabel.of(process, asks ? EdgeLabel.PATIENCE : EdgeLabel.STEP));
        moves.addAll(asks ? List.of(EdgeLabel.of(process, EdgeLabel.TIME_OUT)) : List.of());
      }
      for (int move : moves) {
        int target = random.nextInt(3) == 0 ? Graph.VIOLATION : random.nextInt(10);
        graph.addEdge(move, target >= states ? states++ : target);
      }
      graph.endState();
      if (graph.expanded() == layerEnd) {
        graph.endLayer();
        layerEnd = states;
      }
    }
    return graph;
  }
}
