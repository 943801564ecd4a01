package dev.ninelives.harness.internal.explore.child;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.graph.CoveringPaths;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.search.Space;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Encoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Streams what a task yields beside the findings, as fast as the harness reads it. */
final class Parts {
  private static final int PART_BYTES = 64 << 10;

  private final Space space;
  private final Graph graph;
  private final Consumer<Encoder> channel;
  private final Encoder part = new Encoder().constant(Messages.Kind.PART);

  Parts(Space space, Consumer<Encoder> channel) {
    this.space = space;
    this.graph = space.graph();
    this.channel = channel;
  }

  /** Sends the counts of transitions and of traces, and then the traces. */
  void sendCover() {
    long traces = 0;
    for (CoveringPaths dryRun = new CoveringPaths(graph); dryRun.next() != null; ) {
      traces++;
    }
    part.number(graph.edges()).number(Math.max(1, traces));
    CoveringPaths paths = new CoveringPaths(graph);
    List<Integer> path = traces == 0 ? List.of() : paths.next();
    for (; path != null; path = paths.next()) {
      Messages.trace(part, space.trace(path, Trace.NO_LOOP));
      flushBeyond(PART_BYTES);
    }
    flushBeyond(0);
  }

  /** Sends the start, and then each state with its transitions. */
  void sendGraph() {
    Trace start = space.trace(List.of(), Trace.NO_LOOP);
    Messages.trace(part, start);
    flushBeyond(0);
    CoveringPaths paths = new CoveringPaths(graph);
    for (int state = 0; state < graph.expanded(); state++) {
      part.texts(describe(state, start)).integer(graph.endEdge(state) - graph.firstEdge(state));
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int source = state;
        List<Entry> entries =
            space.entries(edge, () -> space.trace(paths.to(source), Trace.NO_LOOP).entries());
        Messages.trace(part, new Trace(start.layout(), entries));
        part.integer(graph.target(edge));
      }
      flushBeyond(PART_BYTES);
    }
    flushBeyond(0);
  }

  private List<String> describe(int state, Trace names) {
    Layout layout = names.layout();
    StringJoiner memory = new StringJoiner(", ").setEmptyValue("memory as at the start");
    for (int number = 0; number < layout.objects().size(); number++) {
      Declaration object = layout.object(number);
      long[] value = space.value(state, number);
      if (!Arrays.equals(value, Specification.initialState(object))) {
        memory.add(object.name() + " = " + Notation.state(object, value));
      }
    }
    List<String> lines = new ArrayList<>(List.of(memory.toString()));
    for (int process = 0; process < layout.processes(); process++) {
      Entry.ObjectStep next = space.pending(state, process);
      lines.add(
          "p" + process + (next == null ? " has returned" : " at " + Automata.call(names, next)));
    }
    if (space.crashesSpent(state) > 0) {
      lines.add(Text.count(space.crashesSpent(state), "crash") + " spent");
    }
    return lines;
  }

  private void flushBeyond(int bytes) {
    if (part.written().remaining() > bytes) {
      channel.accept(part);
      part.clear().constant(Messages.Kind.PART);
    }
  }
}
