package dev.ninelives.harness.internal.explore.search;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.FirstAccessAdversary;
import dev.ninelives.harness.internal.explore.graph.EdgeLabel;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.learn.Numbering;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.StateSet;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The states of a system, expanded one at a time in the order in which they were reached. Nothing
 * is left out: this is the unreduced graph. A state is the local state of each process and of the
 * audit, the monitor, the crashes spent, the adversary and the objects.
 */
public final class Space {
  /** Stands for all moves. */
  static final int ANY_MOVE = -1;

  private final TransitionTable transitions;
  private final Layout layout;
  private final CrashModel crashes;
  private final int processes;
  private final List<Integer> victims;
  private final int monitorField;
  private final int spentField;
  private final int adversaryField;
  private final int firstObjectField;
  private final StateSet states;
  private final Graph graph = new Graph();
  private final TransitionTable.Restart start;
  private final TransitionTable.@Nullable Restart audit;
  private final Numbering<FirstAccessAdversary> adversaries = new Numbering<>();
  private final Map<Property, Break> breaks = new EnumMap<>(Property.class);
  private final IntUnaryOperator objectStates;
  private int onlyMove = ANY_MOVE;

  /** The first edge that breaks a property, or -1 if the start does. */
  record Break(Violation violation, int edge) {}

  Space(TransitionTable transitions, Shape shape, CrashModel crashes) {
    this.transitions = transitions;
    this.layout = shape.layout();
    this.crashes = crashes;
    processes = layout.processes();
    victims = crashes.possibleVictims(processes);
    monitorField = processes + 1;
    spentField = processes + 2;
    adversaryField = processes + 3;
    firstObjectField = processes + 4;
    states = new StateSet(firstObjectField + layout.objects().size());
    objectStates = object -> states.get(firstObjectField + object);
    adversaries.numberOf(FirstAccessAdversary.START);
    start = transitions.start(0, processes);
    audit = shape.audits() ? transitions.start(processes, processes + 1) : null;
    states.startSuccessor();
    states.set(processes, audit == null ? LocalState.ENDED : audit.locals().get(0));
    arrive(transitions.watch(0, start.label()), place(start, 0) == 0, -1);
  }

  /** Returns the part of a job's space in which executions make these moves, in this order. */
  static Space along(List<Integer> moves, TransitionTable transitions, Job job) {
    Space space = new Space(transitions, job.shape(), job.crashes());
    for (int move : moves) {
      for (int layerEnd = space.size(); space.graph.expanded() < layerEnd; ) {
        space.expandNext(move);
      }
      space.graph.endLayer();
    }
    return space;
  }

  public Graph graph() {
    return graph;
  }

  int size() {
    return states.size();
  }

  Map<Property, Break> breaks() {
    return breaks;
  }

  /** Adds the edges of the next state to the graph: those with one {@link EdgeLabel}, or all. */
  void expandNext(int move) {
    onlyMove = move;
    states.load(graph.expanded());
    int monitor = states.get(monitorField);
    int spent = states.get(spentField);
    int unfinished = 0;
    for (int process = 0; process < processes; process++) {
      unfinished += states.get(process) == LocalState.ENDED ? 0 : 1;
    }
    boolean crashIsDue = (states.get(adversaryField) & 1) != 0;
    boolean auditWaits = audit == null || states.get(processes) == audit.locals().get(0);
    for (int process = 0; process < processes && !crashIsDue; process++) {
      steps(process, monitor, spent, unfinished);
    }
    if (audit != null && unfinished == 0 && !crashIsDue) {
      steps(processes, auditWaits ? transitions.watch(monitor, audit.label()) : monitor, spent, 0);
    }
    if (crashes.firstAccess() ? crashIsDue : spent < crashes.budget() && auditWaits) {
      for (int victim : victims) {
        if (isWanted(EdgeLabel.crashOf(victim)) && transitions.canCrash(victim, monitor)) {
          crash(victim, monitor, spent, unfinished);
        }
      }
    }
    graph.endState();
  }

  private void steps(int process, int monitor, int spent, int unfinished) {
    int number = states.get(process);
    if (number == LocalState.ENDED) {
      return;
    }
    TransitionTable.Local local = transitions.local(process, number);
    for (int kind = local.asksTime() ? EdgeLabel.PATIENCE : EdgeLabel.STEP,
            last = local.asksTime() ? EdgeLabel.TIME_OUT : EdgeLabel.STEP;
        kind <= last;
        kind++) {
      if (!isWanted(EdgeLabel.of(process, kind))) {
        continue;
      }
      TransitionTable.Effect effect = effect(local, kind, monitor);
      states.startSuccessor();
      states.set(process, effect.local());
      if (effect.after() != effect.before()) {
        states.set(firstObjectField + local.object(), effect.after());
      }
      boolean struck = crashes.firstAccess() && spent < crashes.budget() && strike(local);
      boolean quiet = unfinished == 1 && effect.local() == LocalState.ENDED && !struck;
      int target = arrive(transitions.watch(monitor, effect.label()), quiet, graph.edges());
      graph.addEdge(EdgeLabel.of(process, kind), target);
    }
  }

  private boolean isWanted(int move) {
    return onlyMove == ANY_MOVE || onlyMove == move;
  }

  private TransitionTable.Effect effect(TransitionTable.Local local, int kind, int monitor) {
    return local.object() == Steps.NO_OBJECT
        ? transitions.effectWithoutObject(local, kind == EdgeLabel.TIME_OUT ? 1 : 0, monitor)
        : transitions.effect(local, states.get(firstObjectField + local.object()));
  }

  /** The adversary's field is twice its number, and one more while its crash is due. */
  private boolean strike(TransitionTable.Local local) {
    FirstAccessAdversary next =
        adversaries
            .get(states.get(adversaryField) / 2)
            .strikeAfter(local.state().pending(), layout);
    if (next != null) {
      states.set(adversaryField, 2 * adversaries.numberOf(next) + 1);
    }
    return next != null;
  }

  /** A power loss has one edge for each {@link Rollback}, and they are the last of their state. */
  private void crash(int victim, int monitor, int spent, int unfinished) {
    if (!crashes.cutsPower()) {
      states.startSuccessor();
      restart(victim, monitor, spent, unfinished);
      return;
    }
    for (Rollback rollback : transitions.rollbacks(monitor, objectStates)) {
      states.startSuccessor();
      rollback.states().forEach((object, state) -> states.set(firstObjectField + object, state));
      restart(victim, monitor, spent, unfinished);
    }
  }

  private void restart(int victim, int monitor, int spent, int unfinished) {
    boolean all = victim == Entry.ALL;
    TransitionTable.Restart restart = transitions.crash(victim, monitor);
    int others = all ? 0 : unfinished - (states.get(victim) == LocalState.ENDED ? 0 : 1);
    boolean quiet = place(restart, all ? 0 : victim) + others == 0;
    states.set(spentField, crashes.budget() == CrashModel.UNBOUNDED ? 0 : spent + 1);
    states.set(adversaryField, states.get(adversaryField) & ~1);
    int target = arrive(transitions.watch(monitor, restart.label()), quiet, graph.edges());
    graph.addEdge(EdgeLabel.crashOf(victim), target);
  }

  /** Puts new lives into the successor, and returns how many of them have a step to take. */
  private int place(TransitionTable.Restart restart, int firstProcess) {
    int unfinished = 0;
    for (int i = 0; i < restart.locals().size(); i++) {
      int local = restart.locals().get(i);
      states.set(firstProcess + i, local);
      unfinished += local == LocalState.ENDED ? 0 : 1;
    }
    return unfinished;
  }

  /**
   * Completes the successor. What the audit does before its first step is no event, so it is judged
   * as soon as all is quiet; but it is not kept, since a crash may still come first.
   */
  private int arrive(int monitor, boolean quiet, int edge) {
    int verdict =
        monitor >= 0 && quiet && audit != null
            ? transitions.watch(monitor, audit.label())
            : monitor;
    if (verdict < 0) {
      Violation violation = transitions.violation(verdict);
      breaks.putIfAbsent(violation.property(), new Break(violation, edge));
      return Graph.VIOLATION;
    }
    states.set(monitorField, monitor);
    return states.addSuccessor();
  }

  /** Returns the execution along a path from the start, which repeats from one edge on, if any. */
  public Trace trace(List<Integer> path, int firstOfLoop) {
    List<Entry> entries = new ArrayList<>(start.entries());
    int loopStart = Trace.NO_LOOP;
    for (int i = 0; i < path.size(); i++) {
      loopStart = i == firstOfLoop ? entries.size() : loopStart;
      entries.addAll(entries(path.get(i), () -> entries));
    }
    boolean breaksAtEnd =
        path.isEmpty() ? size() == 0 : graph.target(path.get(path.size() - 1)) == Graph.VIOLATION;
    if (breaksAtEnd && audit != null) {
      entries.addAll(audit.entries()); // Cut off again, unless the violation lies in them.
    }
    return new Trace(
        layout, breaksAtEnd ? transitions.untilViolation(entries) : entries, loopStart);
  }

  /**
   * Returns what the trace shows of an edge.
   *
   * @param before the entries that lead to it, among which a power loss names the lost steps
   */
  public List<Entry> entries(int edge, Supplier<List<Entry>> before) {
    int process = EdgeLabel.process(graph.move(edge));
    int kind = EdgeLabel.kind(graph.move(edge));
    int source = graph.source(edge);
    states.load(source);
    int monitor = states.get(monitorField);
    if (kind == EdgeLabel.CRASH) {
      int victim = process == EdgeLabel.EVERYONE ? Entry.ALL : process;
      List<Entry> entries = new ArrayList<>(transitions.crash(victim, monitor).entries());
      if (crashes.cutsPower()) {
        List<Rollback> rollbacks = transitions.rollbacks(monitor, objectStates);
        Rollback rollback = rollbacks.get(rollbacks.size() - (graph.endEdge(source) - edge));
        entries.set(0, new Entry.Crash(victim, lossOf(rollback, before)));
      }
      return entries;
    }
    TransitionTable.Local local = transitions.local(process, states.get(process));
    if (audit != null && process == processes && states.get(process) == audit.locals().get(0)) {
      List<Entry> step = effect(local, kind, transitions.watch(monitor, audit.label())).entries();
      return Stream.concat(audit.entries().stream(), step.stream()).toList();
    }
    return effect(local, kind, monitor).entries();
  }

  private Loss lossOf(Rollback rollback, Supplier<List<Entry>> before) {
    Map<Integer, long[]> values = new HashMap<>();
    rollback
        .states()
        .forEach((object, state) -> values.put(object, transitions.value(object, state)));
    return values.isEmpty()
        ? Loss.NOTHING
        : SharedState.after(layout, before.get()).unflushed().leaving(values);
  }

  /** Returns an object's content in a state. */
  public long[] value(int state, int object) {
    states.load(state);
    return transitions.value(object, states.get(firstObjectField + object));
  }

  /** Returns the step that a process takes next in a state, or null if it has finished. */
  public Entry.@Nullable ObjectStep pending(int state, int process) {
    states.load(state);
    int number = states.get(process);
    return number == LocalState.ENDED ? null : transitions.local(process, number).state().pending();
  }

  public int crashesSpent(int state) {
    states.load(state);
    return states.get(spentField);
  }
}
