package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.search.Space;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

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

  private record Past(int process, boolean recovering, List<Long> responses) {}

  /** The entries since the last step, those that wait for the next step, and that step. */
  private record Present(List<Entry> entries, List<Entry> held, Entry.ObjectStep next) {}

  private record Node(
      List<Past> lives, SharedState memory, Monitor monitor, int crashes, int events) {}

  PlainExplorer(Job job, Space tuned) throws IOException {
    this.job = job;
    this.tuned = tuned;
    n = job.subject().processes();
    loader = new SubjectLoaders(job.subject().classPath()).create();
    List<Past> lives = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (int process = 0; process <= n; process++) {
      lives.add(new Past(process, false, List.of()));
      entries.addAll(process < n ? present(lives.get(process)).entries : List.of());
    }
    Layout layout = job.shape().layout();
    Monitor start = Checks.of(job.properties(), job.subject(), layout, List.of()).start();
    arrive(new Node(lives, new SharedState(layout), start, 0, 0), entries, 0);
  }

  private void arrive(Node node, List<Entry> entries, int state) {
    Monitor monitor = after(node.monitor, entries);
    boolean quiet = node.lives.stream().limit(n).allMatch(life -> present(life).next == null);
    boolean auditBegun = !node.lives.get(n).responses.isEmpty();
    boolean audits = quiet && job.shape().audits();
    List<Entry> opening = audits && !auditBegun ? present(node.lives.get(n)).entries : List.of();
    if (after(monitor, opening) instanceof Monitor.Broken broken) {
      shortest.merge(broken.violation().property(), node.events, Math::min);
      assertThat(state == Graph.VIOLATION || node.events == 0).isTrue();
      return;
    }
    Graph graph = tuned.graph();
    int edge = graph.firstEdge(state);
    Node here = new Node(node.lives, node.memory, monitor, node.crashes, node.events);
    for (int process = 0; process < (audits ? n + 1 : n); process++) {
      Entry.ObjectStep step = present(node.lives.get(process)).next;
      int answers = step == null ? 0 : step.operation() == Operation.TIMED_OUT ? 2 : 1;
      for (int answer = 0; answer < answers; answer++) {
        step(here, step, answer, opening, edge++);
      }
    }
    if (node.crashes < job.crashes().budget() && !auditBegun) {
      for (int victim = 0; victim < (job.crashes().simultaneous() ? 1 : n); victim++) {
        crash(here, new Entry.Crash(job.crashes().simultaneous() ? Entry.ALL : victim), edge++);
      }
    }
    assertThat(edge).isEqualTo(graph.endEdge(state));
  }

  private void step(Node node, Entry.ObjectStep step, long answer, List<Entry> opening, int edge) {
    long response =
        step.object() == Steps.NO_OBJECT
            ? answer
            : Specification.apply(
                    job.shape().layout().object(step.object()),
                    node.memory.state(step.object()),
                    step.operation(),
                    step.a(),
                    step.b(),
                    step.c())
                .response();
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
    SharedState memory = node.memory.copy();
    memory.apply(taken);
    Past before = node.lives.get(step.process());
    List<Long> responses = new ArrayList<>(before.responses);
    responses.add(response);
    mostSteps = Math.max(mostSteps, responses.size());
    List<Past> lives = new ArrayList<>(node.lives);
    lives.set(step.process(), new Past(step.process(), before.recovering, responses));
    List<Entry> entries = new ArrayList<>(opening);
    entries.addAll(present(before).held);
    entries.add(taken);
    entries.addAll(present(lives.get(step.process())).entries);
    follow(new Node(lives, memory, node.monitor, node.crashes, node.events + 1), entries, edge);
  }

  private void crash(Node node, Entry.Crash crash, int edge) {
    List<Past> lives = new ArrayList<>(node.lives);
    List<Entry> entries = new ArrayList<>(List.of(crash));
    for (int process = 0; process < n; process++) {
      if (crash.takes(process)) {
        lives.set(process, new Past(process, true, List.of()));
        entries.addAll(present(lives.get(process)).entries);
      }
    }
    follow(
        new Node(lives, node.memory, node.monitor, node.crashes + 1, node.events + 1),
        entries,
        edge);
  }

  private void follow(Node node, List<Entry> entries, int edge) {
    if (!tuned.entries(edge).equals(entries)) {
      assertThat(tuned.entries(edge)).as("after %s", node.lives).isEqualTo(entries);
    }
    arrive(node, entries, tuned.graph().target(edge));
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
    Iterator<Long> responses = past.responses.iterator();
    Host host =
        new Host() {
          @Override
          public long take(int object, Operation operation, long a, long b, long c) {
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
      new Instance(job.subject(), loader).live(past.process, past.recovering, host);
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
