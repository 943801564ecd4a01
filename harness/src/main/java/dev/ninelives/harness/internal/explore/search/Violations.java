package dev.ninelives.harness.internal.explore.search;

import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Hangs;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.graph.Lassos;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.harness.internal.trace.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shortest violation of each property in the part of a space that has been searched. */
final class Violations {
  private final Job job;
  private final Property liveness;
  private final Map<Property, SearchResult.Counterexample> shortest = new EnumMap<>(Property.class);
  private final Set<Property> fromEdges = EnumSet.noneOf(Property.class);

  Violations(Job job, Property liveness) {
    this.job = job;
    this.liveness = liveness;
  }

  /** Takes up the edges that broke a property for the first time. Says whether there were any. */
  boolean collect(Space space, TransitionTable transitions) {
    if (space.breaks().size() == fromEdges.size()) {
      return false;
    }
    for (Space.Break found : space.breaks().values()) {
      if (fromEdges.add(found.violation().property())) {
        offer(space, transitions, found);
      }
    }
    return true;
  }

  /**
   * Makes the moves of executions that the search over sets has found, one state at a time, and
   * takes them up if each breaks its property. Says whether they did.
   */
  boolean collect(Map<Property, List<Integer>> executions, TransitionTable transitions) {
    Map<Space, Space.Break> made = new LinkedHashMap<>();
    for (Map.Entry<Property, List<Integer>> execution : executions.entrySet()) {
      Space space = Space.along(execution.getValue(), transitions, job);
      Space.Break found = space.breaks().get(execution.getKey());
      if (found == null) {
        return false;
      }
      made.put(space, found);
    }
    made.forEach((space, found) -> offer(space, transitions, found));
    return true;
  }

  /** Looks for loops without crashes. */
  void findLoop(Space space, Runnable check) {
    Graph graph = space.graph();
    offer(
        space,
        liveness == Property.PROGRESS ? Lassos.fair(graph, check) : Lassos.crashFree(graph, check),
        "");
  }

  /** Looks for a life that the crashes of others keep from ending, if no plainer one is known. */
  void findDisturbedLoop(Space space, Runnable check) {
    CrashModel crashes = job.crashes();
    if (liveness == Property.WAIT_FREEDOM
        && crashes.budget() == CrashModel.UNBOUNDED
        && !crashes.simultaneous()
        && !shortest.containsKey(liveness)) {
      for (int process = 0; process < job.subject().processes(); process++) {
        offer(
            space,
            Lassos.survivedBy(process, space.graph(), check),
            "p" + process + " never returns while others keep crashing: ");
      }
    }
  }

  boolean hasLoop() {
    SearchResult.Counterexample found = shortest.get(liveness);
    return found != null && found.trace().loopStart() != Trace.NO_LOOP;
  }

  Set<Property> properties() {
    return shortest.keySet();
  }

  /** Returns the fewest events that break one of these properties, as far as is known. */
  int fewestEvents(Set<Property> among) {
    int fewest = Integer.MAX_VALUE;
    for (SearchResult.Counterexample found : shortest.values()) {
      if (among.contains(found.violation().property())) {
        fewest = Math.min(fewest, found.trace().events());
      }
    }
    return fewest;
  }

  /** Returns those that the goal asks for, shortest first. */
  List<SearchResult.Counterexample> reported() {
    List<SearchResult.Counterexample> all = new ArrayList<>(shortest.values());
    if (all.size() < 2) {
      return all;
    }
    all.sort(Comparator.comparingInt(found -> found.trace().events()));
    return job.goal().equals(Job.Goal.FIRST_VIOLATION) ? all.subList(0, 1) : all;
  }

  private void offer(Space space, TransitionTable transitions, Space.Break found) {
    List<Integer> path = new ArrayList<>();
    if (found.edge() >= 0) {
      path.addAll(space.graph().pathTo(space.graph().source(found.edge())));
      path.add(found.edge());
    }
    Trace trace = space.trace(path, Trace.NO_LOOP);
    SearchResult.Counterexample fewest =
        FewestLostWrites.of(
            job,
            transitions,
            path.stream().map(space.graph()::move).toList(),
            new SearchResult.Counterexample(Checks.explain(found.violation(), trace), trace));
    offer(fewest.violation(), fewest.trace());
  }

  private void offer(Space space, Lassos.@Nullable Lasso lasso, String circumstance) {
    if (lasso != null) {
      List<Integer> path = new ArrayList<>(lasso.prefix());
      path.addAll(lasso.loop());
      Trace trace = space.trace(path, lasso.prefix().size());
      offer(
          new Violation(liveness, circumstance + Hangs.describe(trace, trace.loopStart())), trace);
    }
  }

  private void offer(Violation violation, Trace trace) {
    SearchResult.Counterexample known = shortest.get(violation.property());
    if (known == null || trace.events() < known.trace().events()) {
      shortest.put(violation.property(), new SearchResult.Counterexample(violation, trace));
    }
  }
}
