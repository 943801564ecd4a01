package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.worker.WorkerCommand;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real workers, below the level of scenarios. */
class LanesTest {
  private static final String TWO = "{budget: 2}";

  @TempDir Path scenarios;

  private final WorkFolder folder = new WorkFolder();
  private WorkerPool workers;

  @AfterEach
  void clearUp() {
    workers.close();
    folder.close();
  }

  private TrialContext context(Backend backend, String crashes) {
    workers = new WorkerPool(backend, folder, WorkerCommand.local(List.of(), folder));
    String yaml =
        "protocol: golab-independent\nparameters: {f: 2}\nlimits: {silence: 60}\ncrashes: "
            + crashes;
    return SimulatedTrials.contextOf(SimulatedTrials.load(scenarios, "a", yaml), workers, folder);
  }

  private static List<List<Entry>> realTraces(Strategy strategy, TrialRunner runner) {
    List<Strategy.Plan> plans =
        LongStream.range(0, strategy.units()).mapToObj(strategy::plan).toList();
    Map<Strategy.Plan, List<Entry>> traces = new HashMap<>();
    runner.run(
        plans.iterator(),
        false,
        (plan, trial, outcome) -> assertThat(traces.put(plan, outcome.trace().entries())).isNull());
    return plans.stream().map(traces::get).toList();
  }

  private static List<List<Entry>> simulatedTraces(TrialContext context, Strategy strategy) {
    return new SimulatedTrials(context)
        .run(strategy).stream().map(outcome -> outcome.trace().entries()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {TWO, "{model: simultaneous}"})
  void sameSeedGivesTheSameTracesWhateverTheLanes(String crashes) {
    TrialContext context = context(new LocalBackend(), crashes);
    Strategy random = new SimulatedTrials(context).random(60, 7);
    Strategy firstTwo = new SimulatedTrials(context).random(2, 7);

    List<List<Entry>> real = realTraces(random, new TrialRunner(context, 35));

    assertThat(new HashSet<>(real)).hasSizeGreaterThan(30);
    assertThat(real).isEqualTo(simulatedTraces(context, random));
    assertThat(realTraces(firstTwo, new TrialRunner(context, 1))).isEqualTo(real.subList(0, 2));
  }

  @ParameterizedTest
  @CsvSource({"5000, 6000", "1000000, 250"})
  void batchThatOutgrowsItsRoomIsSplitAndGivesTheSameTraces(int entries, int lives) {
    TrialContext context = context(new LocalBackend(), TWO);
    Strategy random = new SimulatedTrials(context).random(900, 7);
    TrialRunner cramped = new TrialRunner(context, 900, new LaneBatch.Room(entries, lives));

    assertThat(realTraces(random, cramped)).isEqualTo(simulatedTraces(context, random));
    assertThat(cramped.lanes()).isLessThan(900);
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
  void victimThatDiedOfAnotherSignalIsInconclusive() {
    TrialContext context = context(new GentleBackend(), TWO);
    Script kill = new Script(List.of(Line.of(Line.Verb.KILL, 0, 1)), List.of());

    assertThatThrownBy(
            () -> TrialRunner.alone(context, new ScriptPlan(kill, true, false), kills -> {}))
        .isInstanceOf(InconclusiveException.class)
        .hasMessageContaining("did not die of SIGKILL: killed by signal 15");
  }
}
