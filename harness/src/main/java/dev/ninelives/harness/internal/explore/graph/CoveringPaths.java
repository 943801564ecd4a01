package dev.ninelives.harness.internal.explore.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Paths from the start that together take every edge of a complete graph. Each goes the shortest
 * way to an edge not yet taken, and on along such edges for as long as there is one.
 */
public final class CoveringPaths {
  /** Keeps each path well within the steps that a life may take on real processes. */
  private static final int MOST_NEW_EDGES = 500;

  private final Graph graph;
  private final int[] arrivals;
  private final BitSet taken = new BitSet();
  private int firstUntaken;

  public CoveringPaths(Graph graph) {
    this.graph = graph;
    arrivals = new int[graph.expanded()];
    for (int edge = graph.edges() - 1; edge >= 0; edge--) {
      if (graph.staysInside(edge)) {
        arrivals[graph.target(edge)] = edge;
      }
    }
  }

  /** Returns the edges of the next path, or null once all are taken. */
  public @Nullable List<Integer> next() {
    firstUntaken = taken.nextClearBit(firstUntaken);
    if (firstUntaken >= graph.edges()) {
      return null;
    }
    List<Integer> path = to(graph.source(firstUntaken));
    int edge = firstUntaken;
    for (int added = 0; edge >= 0 && added < MOST_NEW_EDGES; added++) {
      path.add(edge);
      taken.set(edge);
      edge = graph.staysInside(edge) ? untakenFrom(graph.target(edge)) : -1;
    }
    return path;
  }

  /** Returns the edges of the shortest path to a state. */
  public List<Integer> to(int target) {
    List<Integer> path = new ArrayList<>();
    for (int state = target; state != 0; state = graph.source(arrivals[state])) {
      path.add(arrivals[state]);
    }
    Collections.reverse(path);
    return path;
  }

  private int untakenFrom(int state) {
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (!taken.get(edge)) {
        return edge;
      }
    }
    return -1;
  }
}
