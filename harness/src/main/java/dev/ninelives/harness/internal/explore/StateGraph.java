package dev.ninelives.harness.internal.explore;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.explore.child.Messages;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Decoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The whole graph of a job, for people to look at. State 0 is the start, and states are numbered in
 * breadth-first order.
 *
 * @param layout the objects
 * @param start what happens before the first event
 * @param states the states
 * @param findings what the search found
 */
public record StateGraph(
    Layout layout, List<Entry> start, List<StateGraph.State> states, SearchResult findings) {

  /** The target of a transition that breaks a property. */
  public static final int VIOLATION = Graph.VIOLATION;

  /**
   * One state.
   *
   * @param lines the memory, the next step of each process, and the crashes spent
   * @param transitions the ways on
   */
  public record State(List<String> lines, List<Transition> transitions) {}

  /** One event, with all that happens together with it. */
  public record Transition(List<Entry> entries, int target) {
    public Entry event() {
      return entries.stream().filter(Entry::isEvent).findFirst().orElseThrow();
    }
  }

  /**
   * Explores the whole graph, whatever the job's goal.
   *
   * @throws InconclusiveException if that cannot be done, with the reason
   */
  public static StateGraph of(Job job, Progress progress) {
    Layout layout = job.shape().layout();
    try (ExplorerJvm child = new ExplorerJvm(Messages.Task.GRAPH, job.keepingGoing(), progress)) {
      SearchResult findings = child.completeFindings();
      List<Entry> start = Messages.trace(requireNonNull(child.nextPart()), layout).entries();
      Map<String, String> lines = new HashMap<>();
      Map<List<Entry>, List<Entry>> labels = new HashMap<>();
      List<State> states = new ArrayList<>();
      for (Decoder part = child.nextPart(); part != null; part = child.nextPart()) {
        while (part.hasMore()) {
          List<String> text = part.texts();
          text.replaceAll(line -> lines.computeIfAbsent(line, same -> same));
          List<Transition> transitions = new ArrayList<>();
          for (int left = part.count(); left > 0; left--) {
            List<Entry> entries = Messages.trace(part, layout).entries();
            transitions.add(
                new Transition(labels.computeIfAbsent(entries, same -> same), part.integer()));
          }
          states.add(new State(text, transitions));
        }
      }
      return new StateGraph(layout, start, states, findings);
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the explorer's answer", e);
    }
  }
}
