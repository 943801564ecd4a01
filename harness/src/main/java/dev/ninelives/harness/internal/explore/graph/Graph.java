package dev.ninelives.harness.internal.explore.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * States numbered in breadth-first order, each with its edges in one run of numbers. It grows in
 * chunks, so that it never needs its memory twice. States from {@link #expanded} on have no edges
 * yet, and count as absent.
 */
public final class Graph {
  /** The target of an edge that breaks a property. */
  public static final int VIOLATION = -1;

  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  private int[][] ends = new int[1][];
  private int[][] targets = new int[1][];
  private byte[][] moves = new byte[1][];
  private int[] layerEnds = new int[16];
  private int layers;
  private int expanded;
  private int edges;

  /** Adds an edge to the first state that is not yet expanded. */
  public void addEdge(int move, int target) {
    int chunk = edges >> SHIFT;
    if ((edges & MASK) == 0) {
      if (chunk == targets.length) {
        targets = Arrays.copyOf(targets, 2 * chunk);
        moves = Arrays.copyOf(moves, 2 * chunk);
      }
      targets[chunk] = new int[MASK + 1];
      moves[chunk] = new byte[MASK + 1];
    }
    targets[chunk][edges & MASK] = target;
    moves[chunk][edges++ & MASK] = (byte) move;
  }

  public void endState() {
    int chunk = expanded >> SHIFT;
    if ((expanded & MASK) == 0) {
      ends = chunk == ends.length ? Arrays.copyOf(ends, 2 * chunk) : ends;
      ends[chunk] = new int[MASK + 1];
    }
    ends[chunk][expanded++ & MASK] = edges;
  }

  /** Says that all states of one distance from the start are expanded. */
  public void endLayer() {
    layerEnds = layers == layerEnds.length ? Arrays.copyOf(layerEnds, 2 * layers) : layerEnds;
    layerEnds[layers++] = expanded;
  }

  /** Returns how many layers are whole: every path of that many edges is in the graph. */
  public int layers() {
    return layers;
  }

  public int expanded() {
    return expanded;
  }

  public int edges() {
    return edges;
  }

  public int firstEdge(int state) {
    return state == 0 ? 0 : endEdge(state - 1);
  }

  public int endEdge(int state) {
    return ends[state >> SHIFT][state & MASK];
  }

  public int target(int edge) {
    return targets[edge >> SHIFT][edge & MASK];
  }

  public int move(int edge) {
    return moves[edge >> SHIFT][edge & MASK] & 0xff;
  }

  /** Says whether an edge leads to a state that is expanded. */
  boolean staysInside(int edge) {
    return target(edge) != VIOLATION && target(edge) < expanded;
  }

  /** Returns the fewest edges that lead to a state. */
  int distance(int state) {
    int found = Arrays.binarySearch(layerEnds, 0, layers, state);
    return found < 0 ? ~found : found + 1;
  }

  /** Returns the state that an edge leaves. */
  public int source(int edge) {
    int low = 0;
    int high = expanded - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (endEdge(middle) > edge) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the edges of a shortest path to a state, found by scanning the layers backwards. */
  public List<Integer> pathTo(int state) {
    List<Integer> path = new ArrayList<>();
    for (int at = state; at != 0; ) {
      int layer = distance(at) - 1;
      int edge = firstEdge(layer == 0 ? 0 : layerEnds[layer - 1]);
      while (target(edge) != at) {
        edge++;
      }
      path.add(edge);
      at = source(edge);
    }
    Collections.reverse(path);
    return path;
  }
}
