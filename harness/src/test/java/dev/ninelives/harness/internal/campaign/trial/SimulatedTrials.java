package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.campaign.strategy.BaselineScheduler;
import dev.ninelives.harness.internal.campaign.strategy.GuidedStrategy;
import dev.ninelives.harness.internal.campaign.strategy.LifeLengths;
import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.SweepStrategy;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.load.Catalog;
import dev.ninelives.harness.internal.load.CodeScan;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.TrialStorage;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Runs trials in this JVM, with no worker, region or kill. A life is the list of responses that it
 * has had, and runs again from its start for each grant. {@code LanesTest} holds these traces to
 * those of real workers.
 */
public final class SimulatedTrials {
  private final TrialContext context;

  /** The line of the next step of a life that has had these responses. */
  private final Map<List<Object>, String> lines = new HashMap<>();

  SimulatedTrials(TrialContext context) {
    this.context = context;
  }

  public SimulatedTrials(LoadedScenario loaded) {
    this(contextOf(loaded, null, null));
  }

  /** Loads a scenario of a built-in protocol or of a class of the tests, from its text. */
  public static LoadedScenario load(Path folder, String name, String yaml) {
    try {
      Path file = Files.writeString(folder.resolve(name + ".yaml"), yaml);
      Scenario scenario = ScenarioFiles.read(file, List.of()).get(0);
      Catalog.Listing builtIn = Catalog.protocols().get(scenario.code().protocol());
      String className = builtIn == null ? scenario.code().protocol() : builtIn.className();
      Subject subject =
          new Subject(className, List.of(), scenario.code().parameters(), scenario.proposals());
      Shape shape = build(subject).shape();
      return new LoadedScenario(
          scenario,
          subject,
          shape,
          Checks.inForce(shape, false, scenario.properties()),
          null,
          CodeScan.of(className, Map.of()),
          className,
          new TreeMap<>(),
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TrialContext contextOf(LoadedScenario loaded, WorkerPool workers, WorkFolder folder) {
    return new TrialContext(
        loaded.subject(),
        loaded.shape(),
        Checks.of(loaded.properties(), loaded.subject(), loaded.shape().layout(), List.of()),
        loaded.scenario().crashes(),
        loaded.scenario().limits(),
        false,
        workers,
        folder,
        0,
        null);
  }

  public Strategy random(long trials, long seed) {
    return new RandomStrategy(trials, seed, context.processes(), context.crashes(), lifeLengths());
  }

  public Strategy guided(long trials, long seed) {
    return new GuidedStrategy(trials, seed, context.processes(), context.crashes(), lifeLengths());
  }

  public Strategy sweep(int preemptions) {
    SweepStrategy sweep =
        new SweepStrategy(
            context.processes(),
            context.crashes(),
            lifeLengths(),
            context.shape().recovers(),
            preemptions);
    for (Strategy.Plan root : sweep.roots()) {
      Trial trial = finish(root);
      sweep.branch(root, trial.state(), trial.outcome().steered(), trial.outcome().overran());
    }
    return sweep;
  }

  /** Runs all the trials of a strategy. */
  public List<Outcome> run(Strategy strategy) {
    List<Outcome> outcomes = new ArrayList<>();
    LongStream.range(0, strategy.units()).forEach(unit -> run(strategy.plan(unit), outcomes::add));
    return outcomes;
  }

  /** Runs a plan, and the plans that it leads to. */
  public void run(Strategy.Plan plan, Consumer<Outcome> sink) {
    Trial trial = finish(plan);
    sink.accept(trial.outcome());
    if (!trial.outcome().overran()) {
      plan.followUps(trial.state(), trial.outcome().steered())
          .forEachRemaining(next -> run(next, sink));
    }
  }

  public Outcome run(Script script) {
    return finish(new ScriptPlan(script, true, false)).outcome();
  }

  private LifeLengths lifeLengths() {
    return LifeLengths.of(finish(BaselineScheduler::new).state());
  }

  private Trial finish(Strategy.Plan plan) {
    SharedState memory = new SharedState(context.layout());
    Trial trial = new Trial(context, plan, new NoStorage());
    Map<Integer, SimulatedLife> lives = new HashMap<>();
    while (trial.outcome() == null) {
      if (trial.awaitsKill()) {
        memory.apply(trial.nextCrash());
        lives.keySet().removeIf(trial.nextCrash()::takes);
        trial.crash();
      }
      for (Move.Grant grant : trial.advance()) {
        lives
            .computeIfAbsent(grant.process(), first -> new SimulatedLife(trial, memory))
            .follow(grant);
        trial.settle(grant.process());
      }
    }
    return trial;
  }

  private static Instance build(Subject subject) {
    try {
      return new Instance(subject, SimulatedTrials.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static final class NoStorage implements TrialStorage {
    @Override
    public Entry apply(Entry entry) {
      return entry;
    }

    @Override
    public Path keep() {
      throw new UnsupportedOperationException("a simulated trial has no region");
    }
  }

  /** Stops a life at its gate. {@link Instance} lets errors of this class through. */
  private static final class AtGate extends InternalError {
    @Override
    public Throwable fillInStackTrace() {
      return this;
    }
  }

  private final class SimulatedLife implements Host {
    private final Trial trial;
    private final SharedState memory;
    private final List<Long> responses = new ArrayList<>();
    private int reported;
    private int steps;
    private int notes;
    private int stepsLeft;
    private int writesLeft;
    private Move.Grant grant;
    private final List<List<Object>> acknowledgements = new ArrayList<>();
    private int questions;

    SimulatedLife(Trial trial, SharedState memory) {
      this.trial = trial;
      this.memory = memory;
    }

    void follow(Move.Grant next) {
      grant = next;
      stepsLeft = grant.steps();
      writesLeft = grant.writes();
      steps = 0;
      notes = 0;
      questions = 0;
      try {
        build(context.subject())
            .live(grant.process(), trial.state().lives().number(grant.process()) > 0, this);
      } catch (AtGate expected) {
        // It comes this way again with its next grant.
      }
    }

    @Override
    public long take(int object, Operation operation, long a, long b, long c) {
      if (steps == responses.size()) {
        if (stepsLeft == 0 || writesLeft == 0) {
          throw new AtGate();
        }
        long response = operation == Operation.TIMED_OUT && grant.timeOut() ? 1 : 0;
        if (operation == Operation.IS_ALIVE) {
          TrialNews news =
              new TrialNews(trial.state().lives().alive(), List.of(), 0, 0, 0, List.of());
          response =
              news.isAlive(a) || a == LifeIds.of(grant.process(), lifeNumber(), context.processes())
                  ? 1
                  : 0;
        } else if (operation == Operation.ACKNOWLEDGED) {
          acknowledgements.add(
              trial.state().entries().stream()
                  .filter(Entry.Acknowledged.class::isInstance)
                  .map(entry -> ((Entry.Acknowledged) entry).value())
                  .toList());
          response = acknowledgements.get(questions).size();
        } else if (object != NO_OBJECT) {
          response =
              Specification.apply(
                      context.layout().object(object), memory.state(object), operation, a, b, c)
                  .response();
        }
        Entry.ObjectStep step =
            new Entry.ObjectStep(
                grant.process(),
                object,
                operation,
                a,
                b,
                c,
                response,
                lines.computeIfAbsent(
                    List.of(
                        grant.process(),
                        lifeNumber(),
                        List.copyOf(responses),
                        acknowledgements.hashCode()),
                    path -> Sites.current()));
        memory.apply(step);
        trial.accept(step);
        responses.add(response);
        stepsLeft--;
        writesLeft -= operation.writes() ? 1 : 0;
      }
      return responses.get(steps++);
    }

    @Override
    public int lifeNumber() {
      return trial.state().lives().number(grant.process());
    }

    @Override
    public List<Object> acknowledged() {
      take(NO_OBJECT, Operation.ACKNOWLEDGED, 0, 0, 0);
      return acknowledgements.get(questions++);
    }

    @Override
    public void note(Entry entry) {
      if (entry instanceof Entry.Invoked) {
        throw new InternalError("operations for a model are not simulated");
      }
      if (notes++ == reported) {
        reported++;
        trial.accept(entry);
      }
    }
  }
}
