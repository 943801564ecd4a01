package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.explored.Asking;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.load.LoadedScenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strategies and scripts under power losses, and with victims that stay dead. */
class PowerLossTrialsTest {
  private static final String COMMIT_FLAG =
      "workload: " + Asking.CommitFlag.class.getName() + "\nprocesses: 1\n";

  @TempDir Path folder;

  private LoadedScenario load(String yaml) {
    return SimulatedTrials.load(folder, "a", yaml);
  }

  private Outcome scripted(String yaml) {
    LoadedScenario loaded = load(yaml);
    return new SimulatedTrials(loaded).run(loaded.scenario().script());
  }

  @Test
  void sweepTriesEveryLossAndRandomFindsTheSameFaults() {
    SimulatedTrials trials = new SimulatedTrials(load(COMMIT_FLAG + "crashes: {model: power}"));

    List<Outcome> swept = trials.run(trials.sweep(0));

    // One without a crash, and then the losses after each of 0 to 5 steps.
    assertThat(swept).hasSize(1 + 1 + 2 + 3 + 4 + 5 + 2 * 5);
    assertThat(faulty(swept))
        .containsExactlyInAnyOrder(
            "step p0 5; power lose 4",
            "step p0 5; power lose 3 4",
            "step p0 5; power lose 2 3 4",
            "step p0 5; power lose 1 2 3 4");
    assertThat(faulty(trials.run(trials.random(1_000, 1)))).isEqualTo(faulty(swept));
  }

  @Test
  void whereLossesAreManyASweepStillLosesEachWriteAloneAndAllTogether() {
    SimulatedTrials trials =
        new SimulatedTrials(load(COMMIT_FLAG + "crashes: {model: power, states: 2}"));

    assertThat(trials.run(trials.sweep(0)).stream().map(one -> one.script().text()))
        .contains(
            "step p0 5; power",
            "step p0 5; power lose 4",
            "step p0 5; power lose 5",
            "step p0 5; power lose 1 2 3 4 5")
        .doesNotHaveDuplicates();
  }

  private static Set<String> faulty(List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(one -> one.violation() != null)
        .map(one -> one.script().text())
        .collect(Collectors.toSet());
  }

  @Test
  void flushedWritesAreNeverLost() {
    SimulatedTrials trials =
        new SimulatedTrials(
            load(COMMIT_FLAG + "parameters: {flushes: true}\ncrashes: {model: power, budget: 2}"));

    assertThat(faulty(trials.run(trials.sweep(0)))).isEmpty();
    assertThat(faulty(trials.run(trials.random(500, 1)))).isEmpty();
  }

  @Test
  void lostWriteTakesTheLaterOnesToItsObjectWithIt() {
    assertThat(scripted(COMMIT_FLAG + "schedule: [run p0, power lose 2]").script().text())
        .isEqualTo("step p0 5; power lose 2 3 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run p0, power lose 4         | data.write(3), changed no object, or a flush
          run p0, power lose 5         | flush(), changed no object
          run p0, power, power lose 6  | flag.write(1), changed no object, or a flush or a power loss
          run p0, power lose 7         | there is no step 7 yet
          run p0, "power lose 6:0"     | lost whole
          """)
  void lossThatCannotHappenIsRefused(String schedule, String cause) {
    assertThatThrownBy(
            () ->
                scripted(COMMIT_FLAG + "parameters: {flushes: true}\nschedule: [" + schedule + "]"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void sweepKillsALifeRightAfterAnotherHasFoundItAlive() {
    SimulatedTrials trials =
        new SimulatedTrials(
            load(
                "workload: "
                    + Asking.AsksTwice.class.getName()
                    + "\ncrashes: {victims: [0], restart: false}"));

    assertThat(faulty(trials.run(trials.sweep(1))))
        .contains("step p0; step p1 2; kill p0; step p1 2");
  }

  @Test
  void victimsAloneAreKilledAndOnlyOnceIfTheyStayDead() {
    SimulatedTrials trials =
        new SimulatedTrials(
            load(
                "protocol: cas-consensus\nprocesses: 3\ncrashes: {budget: 3, victims: [0, 2], restart: false}"));

    for (Strategy strategy : List.of(trials.random(300, 1), trials.sweep(0))) {
      assertThat(trials.run(strategy).stream().map(one -> one.script().victims()).distinct())
          .containsExactlyInAnyOrder(
              List.of(), List.of(0), List.of(2), List.of(0, 2), List.of(2, 0));
    }
  }
}
