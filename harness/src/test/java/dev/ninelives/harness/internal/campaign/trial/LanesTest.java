package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.LifeLengths;
import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.SweepStrategy;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.worker.WorkerCommand;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.protocols.GolabIndependent;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real workers, below the level of scenarios. */
class LanesTest {
  private static final CrashModel TWO = new CrashModel(false, 2, false);

  private final WorkFolder folder = new WorkFolder();
  private WorkerPool workers;

  @AfterEach
  void clearUp() {
    workers.close();
    folder.close();
  }

  private TrialContext context(Backend backend, CrashModel crashes) throws ClassNotFoundException {
    workers = new WorkerPool(backend, folder, WorkerCommand.local(List.of(), folder));
    Subject subject =
        new Subject(
            GolabIndependent.class.getName(), List.of(), Map.of("f", "2"), List.of(10L, 20L));
    Shape shape = new Instance(subject, getClass().getClassLoader()).shape();
    Checks checks =
        Checks.of(Checks.inForce(shape, false, Set.of()), subject, shape.layout(), List.of());
    return new TrialContext(
        subject,
        shape,
        checks,
        crashes,
        new Scenario.Limits(1_000, 60, 0, 0, 0),
        false,
        workers,
        folder,
        0);
  }

  private static List<List<Entry>> traces(TrialContext context, long seed, int trials, int lanes) {
    return traces(context, seed, trials, new TrialRunner(context, lanes));
  }

  private static List<List<Entry>> traces(
      TrialContext context, long seed, int trials, TrialRunner runner) {
    Strategy random =
        new RandomStrategy(trials, seed, 2, context.crashes(), new LifeLengths(13, 7, 4));
    List<Strategy.Plan> plans = LongStream.range(0, trials).mapToObj(random::plan).toList();
    Map<Strategy.Plan, List<Entry>> traces = new HashMap<>();
    runner.run(
        plans.iterator(),
        false,
        (plan, trial, outcome) -> assertThat(traces.put(plan, outcome.trace().entries())).isNull());
    return plans.stream().map(traces::get).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sameSeedGivesTheSameTracesWhateverTheLanes(boolean simultaneous) throws Exception {
    TrialContext context =
        context(new LocalBackend(), new CrashModel(simultaneous, simultaneous ? 1 : 2, false));

    List<List<Entry>> together = traces(context, 7, 60, 60);

    assertThat(new HashSet<>(together)).hasSizeGreaterThan(30);
    assertThat(traces(context, 7, 60, 23)).isEqualTo(together);
    assertThat(traces(context, 7, 2, 1)).isEqualTo(together.subList(0, 2));
    assertThat(traces(context, 8, 60, 60)).isNotEqualTo(together);
  }

  @ParameterizedTest
  @CsvSource({"5000, 6000", "1000000, 250"})
  void batchThatOutgrowsItsRoomIsSplitAndGivesTheSameTraces(int entries, int lives)
      throws Exception {
    TrialContext context = context(new LocalBackend(), TWO);
    TrialRunner cramped = new TrialRunner(context, 900, new LaneBatch.Room(entries, lives));

    assertThat(traces(context, 7, 900, cramped)).isEqualTo(traces(context, 7, 900, 900));
    assertThat(cramped.lanes()).isLessThan(900);
  }

  @Test
  void sweepCrashesEveryLifeAfterEveryStep() throws Exception {
    TrialContext context = context(new LocalBackend(), TWO);
    SweepStrategy sweep = new SweepStrategy(2, TWO, new LifeLengths(13, 7, 4), false, 0);
    TrialRunner runner = new TrialRunner(context, 2_000);
    runner.run(
        sweep.roots().iterator(),
        false,
        (root, trial, outcome) -> sweep.branch(root, trial, outcome.steered(), false));
    List<List<Entry>> traces = new ArrayList<>();
    runner.run(
        LongStream.range(0, sweep.units()).mapToObj(sweep::plan).iterator(),
        false,
        (plan, trial, outcome) -> traces.add(outcome.trace().entries()));

    Set<List<Entry>> crashed = new HashSet<>();
    Set<List<Entry>> crashable = new HashSet<>();
    for (List<Entry> trace : traces) {
      List<Entry> events = trace.stream().filter(Entry::isEvent).toList();
      for (int i = 0, crashes = 0; i < events.size() && crashes < 2; i++) {
        if (events.get(i) instanceof Entry.Crash) {
          crashed.add(events.subList(0, i));
          crashes++;
        } else {
          crashable.add(events.subList(0, i + 1));
        }
      }
    }
    assertThat(crashed).hasSizeGreaterThan(300).isEqualTo(crashable);
  }

  /** Its first kill is a SIGTERM, which lets shutdown hooks run. */
  private static final class GentleBackend implements Backend {
    private final Backend local = new LocalBackend();
    private boolean gentle = true;

    @Override
    public Running start(JvmCommand command, OutputStream output) throws IOException {
      Running real = local.start(command, output);
      return new Running() {
        @Override
        public CompletableFuture<Integer> exit() {
          return real.exit();
        }

        @Override
        public void kill() throws IOException {
          if (!gentle) {
            real.kill();
            return;
          }
          gentle = false;
          String socket = command.arguments().get(0) + " ";
          ProcessHandle.current()
              .children()
              .filter(child -> child.info().commandLine().orElse("").contains(socket))
              .forEach(ProcessHandle::destroy);
        }

        @Override
        public void setPaused(boolean paused) throws IOException {
          real.setPaused(paused);
        }
      };
    }

    @Override
    public void close() {
      local.close();
    }
  }

  @Test
  void victimThatDiedOfAnotherSignalIsInconclusive() throws Exception {
    TrialContext context = context(new GentleBackend(), TWO);
    Script kill = new Script(List.of(Line.of(Line.Verb.KILL, 0, 1)), List.of());

    assertThatThrownBy(
            () -> TrialRunner.alone(context, new ScriptPlan(kill, true, false), kills -> {}))
        .isInstanceOf(InconclusiveException.class)
        .hasMessageContaining("did not die of SIGKILL: killed by signal 15");
  }
}
