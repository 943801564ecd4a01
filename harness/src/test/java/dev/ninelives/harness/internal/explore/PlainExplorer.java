package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.search.Space;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Walks the tree of all executions of the unchanged class, and merges nothing: a life is the
 * responses that it has had. At each node it requires the same moves of the tuned explorer's graph.
 */
final class PlainExplorer {
  final Map<Property, Integer> shortest = new EnumMap<>(Property.class);
  int mostSteps;

  private final Job job;
  private final Space tuned;
  private final int n;
  private final ClassLoader loader;
  private final Map<Past, Present> runs = new HashMap<>();

  /** A response is a {@code Long}, or the list that {@code acknowledged()} returned. */
  private record Past(int process, int number, List<Object> responses) {}

  /** The entries since the last step, those that wait for the next step, and that step. */
  private record Present(List<Entry> entries, List<Entry> held, Entry.ObjectStep next) {}

  /** The lives, and all the entries so far. Everything else is worked out from those. */
  private record Node(List<Past> lives, List<Entry> entries, Monitor monitor) {
    int events() {
      return (int) entries.stream().filter(Entry::isEvent).count();
    }
  }

  PlainExplorer(Job job, Space tuned) throws IOException {
    this.job = job;
    this.tuned = tuned;
    n = job.subject().processes();
    loader = new SubjectLoaders(job.subject().classPath()).create();
    List<Past> lives = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (int process = 0; process <= n; process++) {
      lives.add(new Past(process, 0, List.of()));
      entries.addAll(process < n ? present(lives.get(process)).entries : List.of());
    }
    Layout layout = job.shape().layout();
    Monitor start = Checks.of(job.properties(), job.subject(), layout, List.of()).start();
    arrive(new Node(lives, List.of(), start), entries, 0);
  }

  private void arrive(Node before, List<Entry> entries, int state) {
    Node node =
        new Node(before.lives, concat(before.entries, entries), after(before.monitor, entries));
    Lives lives = livesOf(node);
    boolean auditBegun = !node.lives.get(n).responses.isEmpty();
    boolean audits = lives.allFinished() && job.shape().audits();
    List<Entry> opening = audits && !auditBegun ? present(node.lives.get(n)).entries : List.of();
    if (after(node.monitor, opening) instanceof Monitor.Broken broken) {
      shortest.merge(broken.violation().property(), node.events(), Math::min);
      assertThat(state == Graph.VIOLATION || node.events() == 0).isTrue();
      return;
    }
    Graph graph = tuned.graph();
    int edge = graph.firstEdge(state);
    for (int process = 0; process < (audits ? n + 1 : n); process++) {
      Entry.ObjectStep step =
          lives.finished(process) ? null : present(node.lives.get(process)).next;
      int answers = step == null ? 0 : step.operation() == Operation.TIMED_OUT ? 2 : 1;
      for (int answer = 0; answer < answers; answer++) {
        step(node, step, answer, opening, edge++);
      }
    }
    CrashModel crashes = job.crashes();
    boolean mayCrash = lives.crashes() < crashes.budget() && !auditBegun;
    for (int victim = 0; mayCrash && victim < (crashes.simultaneous() ? 1 : n); victim++) {
      boolean spared = !crashes.victims().isEmpty() && !crashes.victims().contains(victim);
      if (spared || (!crashes.restart() && lives.number(victim) > 0)) {
        continue;
      }
      if (crashes.cutsPower()) {
        edge = cutPower(node, edge);
      } else {
        crash(node, new Entry.Crash(crashes.victimWith(victim)), edge++);
      }
    }
    assertThat(edge).isEqualTo(graph.endEdge(state));
  }

  private Lives livesOf(Node node) {
    Lives lives = new Lives(n, job.crashes().restart());
    node.entries.forEach(lives::apply);
    return lives;
  }

  private void step(Node node, Entry.ObjectStep step, long timeOut, List<Entry> opening, int edge) {
    Past before = node.lives.get(step.process());
    List<Object> acknowledged =
        concat(node.entries, opening).stream()
            .filter(Entry.Acknowledged.class::isInstance)
            .map(entry -> ((Entry.Acknowledged) entry).value())
            .toList();
    long response =
        switch (step.operation()) {
          case TIMED_OUT, LEAVE, FLUSH -> timeOut;
          case ACKNOWLEDGED -> acknowledged.size();
          case IS_ALIVE ->
              step.a() == LifeIds.of(step.process(), before.number, n)
                      || new TrialNews(livesOf(node).alive(), List.of(), 0, 0, 0, List.of())
                          .isAlive(step.a())
                  ? 1
                  : 0;
          default ->
              Specification.apply(
                      job.shape().layout().object(step.object()),
                      SharedState.after(job.shape().layout(), node.entries).state(step.object()),
                      step.operation(),
                      step.a(),
                      step.b(),
                      step.c())
                  .response();
        };
    Entry.ObjectStep taken =
        new Entry.ObjectStep(
            step.process(),
            step.object(),
            step.operation(),
            step.a(),
            step.b(),
            step.c(),
            response,
            step.site());
    List<Object> responses = new ArrayList<>(before.responses);
    responses.add(step.operation() == Operation.ACKNOWLEDGED ? acknowledged : response);
    mostSteps = Math.max(mostSteps, responses.size());
    List<Past> lives = new ArrayList<>(node.lives);
    lives.set(step.process(), new Past(step.process(), before.number, responses));
    List<Entry> entries = new ArrayList<>(opening);
    entries.addAll(present(before).held);
    entries.add(taken);
    entries.addAll(present(lives.get(step.process())).entries);
    follow(new Node(lives, node.entries, node.monitor), entries, edge);
  }

  /**
   * Requires one edge for each choice of a value that each object has had since the last flush,
   * with a loss that leaves just those values. Returns the edge after them.
   */
  private int cutPower(Node node, int firstEdge) {
    int objects = job.shape().layout().objects().size();
    Set<List<String>> sinceFlush = new HashSet<>(List.of(valuesAfter(List.of())));
    for (int i = 0; i < node.entries.size(); i++) {
      Entry entry = node.entries.get(i);
      if (entry instanceof Entry.Crash
          || (entry instanceof Entry.ObjectStep step && step.operation() == Operation.FLUSH)) {
        sinceFlush.clear();
      }
      sinceFlush.add(valuesAfter(node.entries.subList(0, i + 1)));
    }
    Set<List<String>> choices = Set.of(List.of());
    for (int object = 0; object < objects; object++) {
      Set<List<String>> longer = new HashSet<>();
      for (List<String> choice : choices) {
        for (List<String> values : sinceFlush) {
          longer.add(concat(choice, List.of(values.get(object))));
        }
      }
      choices = longer;
    }
    int edge = firstEdge;
    while (!choices.isEmpty()) {
      Entry crash = tuned.entries(edge, node::entries).get(0);
      assertThat(choices.remove(valuesAfter(concat(node.entries, List.of(crash))))).isTrue();
      crash(node, (Entry.Crash) crash, edge++);
    }
    return edge;
  }

  private List<String> valuesAfter(List<Entry> entries) {
    SharedState memory = SharedState.after(job.shape().layout(), entries);
    return IntStream.range(0, job.shape().layout().objects().size())
        .mapToObj(object -> Arrays.toString(memory.state(object)))
        .toList();
  }

  private void crash(Node node, Entry.Crash crash, int edge) {
    List<Past> lives = new ArrayList<>(node.lives);
    List<Entry> entries = new ArrayList<>(List.of(crash));
    for (int process = 0; process < n; process++) {
      if (crash.takes(process) && job.crashes().restart()) {
        lives.set(process, new Past(process, lives.get(process).number + 1, List.of()));
        entries.addAll(present(lives.get(process)).entries);
      }
    }
    follow(new Node(lives, node.entries, node.monitor), entries, edge);
  }

  private void follow(Node node, List<Entry> entries, int edge) {
    List<Entry> foreseen = withoutStackTraces(tuned.entries(edge, node::entries));
    if (!foreseen.equals(withoutStackTraces(entries))) {
      assertThat(foreseen).as("after %s", node.lives).isEqualTo(withoutStackTraces(entries));
    }
    arrive(node, entries, tuned.graph().target(edge));
  }

  /**
   * The tuned explorer calls {@code run} itself where {@code recover} would only pass the call on.
   */
  private static List<Entry> withoutStackTraces(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                entry instanceof Entry.Failed failed
                    ? new Entry.Failed(failed.process(), failed.how())
                    : entry)
        .toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private static Monitor after(Monitor start, List<Entry> entries) {
    Monitor monitor = start;
    for (Entry entry : entries) {
      monitor = monitor.after(entry);
    }
    return monitor;
  }

  private Present present(Past past) {
    return runs.computeIfAbsent(past, this::run);
  }

  private Present run(Past past) {
    List<Entry> entries = new ArrayList<>();
    List<Entry.ObjectStep> unanswered = new ArrayList<>();
    Iterator<Object> responses = past.responses.iterator();
    Host host =
        new Host() {
          @Override
          public long take(int object, Operation operation, long a, long b, long c) {
            return (Long) respond(object, operation, a, b, c);
          }

          @Override
          public int lifeNumber() {
            return past.number;
          }

          @Override
          public List<Object> acknowledged() {
            return List.copyOf((List<?>) respond(NO_OBJECT, Operation.ACKNOWLEDGED, 0, 0, 0));
          }

          private Object respond(int object, Operation operation, long a, long b, long c) {
            if (!responses.hasNext()) {
              unanswered.add(
                  new Entry.ObjectStep(
                      past.process, object, operation, a, b, c, 0, Sites.current()));
              throw new Error("whatever the code does from here on is ignored");
            }
            entries.clear();
            return responses.next();
          }

          @Override
          public void note(Entry entry) {
            if (unanswered.isEmpty()) {
              entries.add(entry);
            }
          }
        };
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      new Instance(job.subject(), loader).live(past.process, past.number > 0, host);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
    int last = entries.size() - 1;
    boolean holds = last >= 0 && entries.get(last) instanceof Entry.Invoked;
    List<Entry> held = holds ? List.of(entries.remove(last)) : List.of();
    return new Present(entries, held, unanswered.isEmpty() ? null : unanswered.get(0));
  }
}
