package dev.ninelives.harness.internal.explore.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The strongly connected components of the chosen edges, by Tarjan's algorithm without recursion.
 * They are listed so that each comes after all those that it leads to.
 */
final class Components {
  private final int[] marks;
  private final int[] members;

  /** Takes a check that may throw to end the work. */
  Components(Graph graph, IntPredicate chosen, Runnable check) {
    int count = graph.expanded();
    // 0: unvisited. Positive: the lowest stack height that it reaches. Negative: ~its component.
    marks = new int[count];
    // Finished states fill it from the front, and the stack of open ones grows from the back.
    members = new int[count];
    int finished = 0;
    int height = 0;
    int[] calls = new int[48];
    for (int root = 0; root < count; root++) {
      int top = 0;
      int visit = marks[root] == 0 ? root : -1;
      while (visit >= 0 || top > 0) {
        if (visit >= 0) {
          if ((visit & 0xfff) == 0) {
            check.run();
          }
          members[count - ++height] = visit;
          marks[visit] = height;
          calls = top == calls.length ? Arrays.copyOf(calls, 2 * top) : calls;
          calls[top++] = visit;
          calls[top++] = graph.firstEdge(visit);
          calls[top++] = height;
          visit = -1;
        }
        int state = calls[top - 3];
        int edge = calls[top - 2];
        for (int end = graph.endEdge(state); edge < end; edge++) {
          if (graph.staysInside(edge) && chosen.test(edge)) {
            int mark = marks[graph.target(edge)];
            if (mark == 0) {
              visit = graph.target(edge); // The edge is looked at again on the way back.
              break;
            }
            marks[state] = mark > 0 ? Math.min(marks[state], mark) : marks[state];
          }
        }
        calls[top - 2] = edge;
        if (visit < 0) {
          int ownHeight = calls[top - 1];
          top -= 3;
          for (int component = finished, low = marks[state]; low == ownHeight && height >= low; ) {
            int member = members[count - height--];
            members[finished++] = member;
            marks[member] = ~component;
          }
        }
      }
    }
  }

  /** Returns a state's component, which is the place of its first member in the list. */
  int of(int state) {
    return ~marks[state];
  }

  int member(int place) {
    return members[place];
  }

  /** Returns the place after the last member of a component. */
  int end(int component) {
    int place = component + 1;
    while (place < members.length && of(members[place]) == component) {
      place++;
    }
    return place;
  }
}
