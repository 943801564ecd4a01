package dev.ninelives.harness.internal.explore.valency;

import dev.ninelives.harness.internal.explore.StateGraph;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The paper's valency. A state is v-potent if some execution through it decides v, v-valent if it
 * is so for that v alone, and bivalent if for several. A decision step leads from a bivalent state
 * to a univalent one.
 */
public final class Valency {
  private final StateGraph graph;
  private final List<SortedSet<Long>> potencies = new ArrayList<>();
  private final List<@Nullable Arrival> arrivals = new ArrayList<>();

  /** The last transition of a shortest path. */
  private record Arrival(int source, StateGraph.Transition transition) {}

  public Valency(StateGraph graph) {
    this.graph = graph;
    List<List<Integer>> sources = new ArrayList<>();
    for (int state = 0; state < size(); state++) {
      sources.add(new ArrayList<>());
      arrivals.add(null);
    }
    // Every path to a state has made the same decision, since the monitor is part of the state.
    for (int state = 0; state < size(); state++) {
      Arrival arrival = arrivals.get(state);
      SortedSet<Long> past =
          decisions(arrival == null ? graph.start() : arrival.transition().entries());
      if (arrival != null) {
        past.addAll(potencies.get(arrival.source()));
      }
      potencies.add(past);
      for (StateGraph.Transition transition : transitions(state)) {
        if (transition.target() != StateGraph.VIOLATION) {
          sources.get(transition.target()).add(state);
          if (transition.target() > 0 && arrivals.get(transition.target()) == null) {
            arrivals.set(transition.target(), new Arrival(state, transition));
          }
        }
      }
    }
    Deque<Integer> changed = new ArrayDeque<>();
    for (int state = 0; state < size(); state++) {
      for (StateGraph.Transition transition : transitions(state)) {
        potencies.get(state).addAll(decisions(transition.entries()));
      }
      changed.push(state);
    }
    while (!changed.isEmpty()) {
      int state = changed.pop();
      for (int source : sources.get(state)) {
        if (potencies.get(source).addAll(potencies.get(state))) {
          changed.push(source);
        }
      }
    }
  }

  public StateGraph graph() {
    return graph;
  }

  public int size() {
    return graph.states().size();
  }

  public List<StateGraph.Transition> transitions(int state) {
    return graph.states().get(state).transitions();
  }

  /** Returns the values for which a state is potent. */
  public SortedSet<Long> potency(int state) {
    return potencies.get(state);
  }

  public boolean isBivalent(int state) {
    return potency(state).size() > 1;
  }

  /** Returns {@code bivalent}, {@code 10-valent} and so on, or {@code undecidable} for neither. */
  public String label(int state) {
    if (potency(state).isEmpty()) {
      return "undecidable";
    }
    return isBivalent(state) ? "bivalent" : Notation.value(potency(state).first()) + "-valent";
  }

  public boolean isDecisionStep(int state, StateGraph.Transition transition) {
    return isBivalent(state)
        && transition.target() != StateGraph.VIOLATION
        && potency(transition.target()).size() == 1;
  }

  public List<StateGraph.Transition> decisionSteps(int state) {
    return transitions(state).stream().filter(step -> isDecisionStep(state, step)).toList();
  }

  /** Returns the lines of a shortest schedule that reaches a state. */
  public List<String> schedule(int state) {
    Deque<Entry> events = new ArrayDeque<>();
    for (Arrival step = arrivals.get(state); step != null; step = arrivals.get(step.source())) {
      events.push(step.transition().event());
    }
    Script script = Script.of(new Trace(graph.layout(), List.copyOf(events)));
    return script.lines().stream().map(Line::text).toList();
  }

  /** Writes a transition, such as {@code p0 C.read() -> 10, decides 10} or {@code kill p1}. */
  public String describe(StateGraph.Transition transition) {
    Trace names = new Trace(graph.layout(), List.of());
    Entry event = transition.event();
    String who = names.nameOf(event.process());
    StringJoiner text = new StringJoiner(", ");
    text.add(
        event instanceof Entry.Crash crash
            ? Line.of(crash).text()
            : who + " " + names.describe(event));
    for (Entry entry : transition.entries()) {
      if (entry instanceof Entry.Decided || entry instanceof Entry.Failed) {
        text.add(names.describe(entry));
      }
    }
    return text.toString();
  }

  private static SortedSet<Long> decisions(List<Entry> entries) {
    SortedSet<Long> values = new TreeSet<>();
    for (Entry entry : entries) {
      if (entry instanceof Entry.Decided decided) {
        values.add(decided.value());
      }
    }
    return values;
  }
}
