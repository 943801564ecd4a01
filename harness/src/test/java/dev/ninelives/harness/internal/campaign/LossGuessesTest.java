package dev.ninelives.harness.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.campaign.trial.SimulatedTrials;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LossGuessesTest {
  @TempDir Path folder;

  @Test
  void guessesLoseFewerWritesOrTheSameStepsUnderTheirNewNumbers() {
    String yaml =
        "protocol: cas-consensus\nschedule: [step p1 2, step p0 2, power lose 1 4, step p0]";
    List<Line> lines = SimulatedTrials.load(folder, "a", yaml).scenario().script().lines();

    assertThat(
            Shrinker.guesses(lines, false).stream().map(one -> new Script(one, List.of()).text()))
        .contains(
            "step p1 2; step p0 2; power lose 1; run p0",
            "step p1 2; step p0 2; power lose 4; run p0",
            "step p0 2; power lose 2; run p0",
            "step p1; step p0 2; power lose 1 3; run p0",
            "step p0 2; step p1 2; power lose 2 3; run p0");
  }
}
