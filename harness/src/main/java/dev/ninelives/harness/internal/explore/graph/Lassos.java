package dev.ninelives.harness.internal.explore.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the shortest endless execution of some kind: a prefix, and a loop that follows it. */
public final class Lassos {
  private static final int ANYONE = -1;

  private final Graph graph;
  private final Runnable check;
  private final boolean fair;
  private final int survivor;
  private final BitSet unfairEdges = new BitSet();

  /**
   * An endless execution.
   *
   * @param prefix the edges from the start to the loop
   * @param loop the edges of one turn
   */
  public record Lasso(List<Integer> prefix, List<Integer> loop) {
    public int events() {
      return prefix.size() + loop.size();
    }
  }

  /** A point of a turn, with who has yet to step, who has asked in vain, and who has timed out. */
  private record Point(int state, long owing, long patient, long timedOut) {}

  private record Trail(Point point, int edge, @Nullable Trail before, int length) {}

  private Lassos(Graph graph, Runnable check, boolean fair, int survivor) {
    this.graph = graph;
    this.check = check;
    this.fair = fair;
    this.survivor = survivor;
  }

  /** Looks for any loop without crashes. The check may throw to end the work. */
  public static @Nullable Lasso crashFree(Graph graph, Runnable check) {
    return new Lassos(graph, check, false, ANYONE).shortest();
  }

  /**
   * Looks for a loop without crashes in which every unfinished process steps, and each that asks
   * for a time-out gets one.
   */
  public static @Nullable Lasso fair(Graph graph, Runnable check) {
    return new Lassos(graph, check, true, ANYONE).shortest();
  }

  /**
   * Looks for a loop in which one process steps and is not killed, whatever happens to the others.
   */
  public static @Nullable Lasso survivedBy(int process, Graph graph, Runnable check) {
    return new Lassos(graph, check, false, process).shortest();
  }

  private boolean allows(int edge) {
    int move = graph.move(edge);
    return survivor == ANYONE
        ? EdgeLabel.kind(move) != EdgeLabel.CRASH && !unfairEdges.get(edge)
        : !EdgeLabel.kills(move, survivor);
  }

  /** Returns the processes that must step in a loop through this state. */
  private long mustStep(int state) {
    long processes = survivor == ANYONE ? 0 : 1L << survivor;
    for (int edge = graph.firstEdge(state); fair && edge < graph.endEdge(state); edge++) {
      processes |= bit(graph.move(edge), -1);
    }
    return processes;
  }

  /** Returns the bit of the process if the move is a step of this kind, or with -1 of any kind. */
  private static long bit(int move, int kind) {
    boolean matches =
        kind < 0 ? EdgeLabel.kind(move) != EdgeLabel.CRASH : EdgeLabel.kind(move) == kind;
    return matches ? 1L << EdgeLabel.process(move) : 0;
  }

  private @Nullable Lasso shortest() {
    BitSet onLoops = new BitSet();
    Components components;
    int banned;
    do {
      banned = unfairEdges.cardinality();
      onLoops.clear();
      components = new Components(graph, this::allows, check);
      for (int first = 0; first < graph.expanded(); first = components.end(first)) {
        judge(components, first, onLoops);
      }
    } while (unfairEdges.cardinality() > banned);

    int bestEvents = Integer.MAX_VALUE;
    int bestState = 0;
    List<Integer> bestLoop = null;
    for (int state = onLoops.nextSetBit(0);
        state >= 0 && graph.distance(state) + 1 < bestEvents;
        state = onLoops.nextSetBit(state + 1)) {
      List<Integer> loop = shortestLoop(components, state, bestEvents - graph.distance(state) - 1);
      if (loop != null) {
        bestEvents = graph.distance(state) + loop.size();
        bestState = state;
        bestLoop = loop;
      }
    }
    return bestLoop == null ? null : new Lasso(graph.pathTo(bestState), bestLoop);
  }

  /**
   * Marks the members of a component that holds a loop of the wanted kind. A process that cannot
   * time out within the component cannot fairly ask there either, so those edges are banned, and
   * the component may fall apart in the next round.
   */
  private void judge(Components components, int component, BitSet onLoops) {
    int end = components.end(component);
    long stepping = 0;
    long patient = 0;
    long timedOut = 0;
    for (int place = component; place < end; place++) {
      int state = components.member(place);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (isWithin(components, component, edge)) {
          stepping |= bit(graph.move(edge), -1);
          patient |= bit(graph.move(edge), EdgeLabel.PATIENCE);
          timedOut |= bit(graph.move(edge), EdgeLabel.TIME_OUT);
        }
      }
    }
    if (stepping == 0 || (mustStep(components.member(component)) & ~stepping) != 0) {
      return;
    }
    long starved = fair ? patient & ~timedOut : 0;
    for (int place = component; place < end; place++) {
      int state = components.member(place);
      onLoops.set(state);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if ((bit(graph.move(edge), EdgeLabel.PATIENCE) & starved) != 0) {
          unfairEdges.set(edge);
        }
      }
    }
  }

  private boolean isWithin(Components components, int component, int edge) {
    return graph.staysInside(edge)
        && allows(edge)
        && components.of(graph.target(edge)) == component;
  }

  /** A loop is best entered at its state nearest the start, so earlier states are left out. */
  private @Nullable List<Integer> shortestLoop(Components components, int start, int mostEdges) {
    Deque<Trail> queue = new ArrayDeque<>();
    queue.add(new Trail(new Point(start, mustStep(start), 0, 0), -1, null, 0));
    Set<Point> seen = new HashSet<>();
    while (!queue.isEmpty() && queue.element().length() < mostEdges) {
      check.run();
      Trail trail = queue.remove();
      Point from = trail.point();
      for (int edge = graph.firstEdge(from.state()); edge < graph.endEdge(from.state()); edge++) {
        if (!isWithin(components, components.of(start), edge) || graph.target(edge) < start) {
          continue;
        }
        int move = graph.move(edge);
        long timedOut = fair ? from.timedOut() | bit(move, EdgeLabel.TIME_OUT) : 0;
        long patient = fair ? (from.patient() | bit(move, EdgeLabel.PATIENCE)) & ~timedOut : 0;
        Point to = new Point(graph.target(edge), from.owing() & ~bit(move, -1), patient, timedOut);
        Trail longer = new Trail(to, edge, trail, trail.length() + 1);
        if (to.state() == start && to.owing() == 0 && patient == 0) {
          return edgesOf(longer);
        }
        if (seen.add(to)) {
          queue.add(longer);
        }
      }
    }
    return null;
  }

  private static List<Integer> edgesOf(Trail last) {
    List<Integer> edges = new ArrayList<>();
    for (Trail trail = last; trail != null && trail.length() > 0; trail = trail.before()) {
      edges.add(trail.edge());
    }
    Collections.reverse(edges);
    return edges;
  }
}
