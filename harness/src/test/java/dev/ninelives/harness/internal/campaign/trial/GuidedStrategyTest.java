package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trials that learn from pilots find rare bugs, and still follow from the seed. */
class GuidedStrategyTest {
  @TempDir Path folder;

  private SimulatedTrials trials(String yaml) {
    return new SimulatedTrials(SimulatedTrials.load(folder, "a", yaml));
  }

  /** Breaks if it is killed at one write of forty, and again at one write of its recovery. */
  static final class TwoPlaces implements Workload {
    private final Register work;
    private final Register phase;

    TwoPlaces(Memory memory) {
      work = memory.register("work", 0);
      phase = memory.register("phase", 0);
    }

    @Override
    public void run(Life life) {
      for (int i = 0; i < 38; i++) {
        work.write(i);
      }
      phase.write(1);
      phase.write(0);
    }

    @Override
    public void recover(Life life) {
      long found = phase.read();
      if (found == 2) {
        throw new IllegalStateException("killed at both places");
      } else if (found == 1) {
        phase.write(2);
        phase.write(0);
      }
    }
  }

  @Test
  void twoCrashesAtTwoPlacesAreFoundOnEverySeedWhereDrawnTrialsMissThem() {
    SimulatedTrials trials =
        trials("protocol: " + TwoPlaces.class.getName() + "\nprocesses: 1\ncrashes: {budget: 2}");
    Predicate<Strategy> finds =
        strategy -> trials.run(strategy).stream().anyMatch(one -> one.violation() != null);

    assertThat(LongStream.rangeClosed(1, 5).mapToObj(seed -> trials.guided(600, seed)))
        .allMatch(finds);
    assertThat(
            LongStream.rangeClosed(1, 5).mapToObj(seed -> trials.random(600, seed)).filter(finds))
        .hasSizeLessThan(4);
  }

  @Test
  void shardHasTheTrialsOfTheWholeInWhateverOrderItsPilotsEnd() {
    SimulatedTrials trials = trials("protocol: golab-independent\ncrashes: {budget: 1}");
    List<Outcome> whole = trials.run(trials.guided(1_200, 7));
    Strategy shard = trials.guided(1_200, 7);

    assertThatThrownBy(() -> shard.plan(250)).hasMessageContaining("before its pilots");
    for (int unit = 2; unit < whole.size(); unit += 7) {
      List<Strategy.Plan> pilots;
      while (!(pilots = shard.missingPilots(unit)).isEmpty()) {
        Collections.reverse(pilots);
        pilots.forEach(pilot -> trials.run(pilot, outcome -> {}));
      }
      List<Outcome> own = new ArrayList<>();
      trials.run(shard.plan(unit), own::add);
      assertThat(own).as("trial %d", unit).containsExactly(whole.get(unit));
    }
  }

  @Test
  void firstGenerationIsDrawnSoNoEasyBugIsFoundLater() {
    SimulatedTrials trials = trials("protocol: tas-consensus");
    List<Outcome> guided = trials.run(trials.guided(300, 1));
    List<Outcome> drawn = trials.run(trials.random(300, 1));

    assertThat(guided)
        .isNotEqualTo(drawn)
        .startsWith(drawn.subList(0, 250).toArray(Outcome[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{budget: 0}",
        "{budget: 2, victims: [1]}",
        "{budget: 3, restart: false}",
        "{budget: 2, model: simultaneous}",
        "{budget: 2, model: power}",
        "{budget: 2, adversary: first-access}"
      })
  void branchesKeepToTheCrashModelAndTheirScriptsRepeatThem(String model) {
    LoadedScenario loaded =
        SimulatedTrials.load(
            folder, "a", "protocol: golab-independent\nparameters: {f: 3}\ncrashes: " + model);
    CrashModel crashes = loaded.scenario().crashes();
    SimulatedTrials trials = new SimulatedTrials(loaded);
    int most = 0;

    for (Outcome outcome : trials.run(trials.guided(550, 1)).subList(450, 550)) {
      List<Integer> victims =
          outcome.trace().entries().stream()
              .filter(Entry.Crash.class::isInstance)
              .map(Entry::process)
              .toList();
      assertThat(victims).isSubsetOf(crashes.possibleVictims(2));
      if (!crashes.restart()) {
        assertThat(victims).doesNotHaveDuplicates();
      }
      assertThat(trials.run(outcome.script()).trace()).isEqualTo(outcome.trace());
      most = Math.max(most, victims.size());
    }
    assertThat(most).isEqualTo(Math.min(2, crashes.budget()));
  }

  /** No step, so no branch. */
  static final class Idle implements Workload {
    Idle(Memory memory) {}

    @Override
    public void run(Life life) {}
  }

  @Test
  void trialsAreDrawnWhereThereIsNoBranch() {
    SimulatedTrials trials = trials("protocol: " + Idle.class.getName());

    assertThat(trials.run(trials.guided(300, 1))).isEqualTo(trials.run(trials.random(300, 1)));
  }
}
