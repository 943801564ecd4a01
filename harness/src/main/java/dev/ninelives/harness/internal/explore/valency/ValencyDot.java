package dev.ninelives.harness.internal.explore.valency;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.StateGraph;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Valency as a graph for Graphviz. Decision steps are bold, and crashes dashed. */
public final class ValencyDot {
  private static final List<String> COLOURS =
      List.of("#cfe3f7", "#fbdcb8", "#d3ecd0", "#e6d5f2", "#f7d1d1");

  /** Graphviz refuses a quoted string of more than 16,384 bytes. */
  private static final int MOST_CHARACTERS = 300;

  private ValencyDot() {}

  /** Draws every state. */
  public static String whole(Valency valency) {
    return draw(valency, state -> true);
  }

  /** Draws the bivalent states, and those that they lead to. */
  public static String untilDecided(Valency valency) {
    return draw(valency, valency::isBivalent);
  }

  private static String draw(Valency valency, IntPredicate followed) {
    StringBuilder edges = new StringBuilder();
    BitSet shown = new BitSet();
    shown.set(0, Math.min(1, valency.size()));
    boolean breaks = false;
    for (int state : IntStream.range(0, valency.size()).filter(followed).toArray()) {
      for (StateGraph.Transition step : valency.transitions(state)) {
        boolean violates = step.target() == StateGraph.VIOLATION;
        breaks |= violates;
        shown.set(violates ? state : step.target());
        edges.append("  s").append(state).append(" -> ");
        edges.append(violates ? "violation" : "s" + step.target());
        edges.append(" [label=").append(quote(List.of(valency.describe(step))));
        edges.append(step.event() instanceof Entry.Crash ? ", style=dashed" : "");
        edges.append(
            valency.isDecisionStep(state, step) ? ", penwidth=2.5, color=\"#b3261e\"" : "");
        edges.append("];\n");
      }
    }
    StringBuilder dot = new StringBuilder("digraph valency {\n");
    dot.append("  node [shape=box, style=filled, fontname=Helvetica, fontsize=10];\n");
    dot.append("  edge [fontname=Helvetica, fontsize=9];\n");
    List<String> univalent = new ArrayList<>();
    for (int state : shown.stream().toArray()) {
      String colour = "white";
      if (valency.potency(state).size() == 1) {
        if (!univalent.contains(valency.label(state))) {
          univalent.add(valency.label(state));
        }
        colour = COLOURS.get(univalent.indexOf(valency.label(state)) % COLOURS.size());
      }
      List<String> lines = new ArrayList<>(List.of("s" + state + ": " + valency.label(state)));
      lines.addAll(valency.graph().states().get(state).lines());
      dot.append("  s").append(state).append(" [label=").append(quote(lines));
      dot.append(", fillcolor=\"").append(colour).append("\"];\n");
    }
    dot.append(breaks ? "  violation [shape=octagon, fillcolor=\"#f2b8b5\"];\n" : "");
    return dot.append(edges).append("}\n").toString();
  }

  /** Graphviz reads backslash escapes and HTML entities in a label, so both are disarmed. */
  private static String quote(List<String> lines) {
    return lines.stream()
        .map(Text::printable)
        .map(line -> Text.shorten(line, MOST_CHARACTERS))
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
