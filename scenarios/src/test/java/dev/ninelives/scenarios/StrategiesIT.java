package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a strategy needs real processes for: shrinking, confirming, {@code free} and {@code cover}.
 */
@Tag("long")
class StrategiesIT {

  @ParameterizedTest
  @ValueSource(strings = {"golab-independent-no-adopt", "golab-independent-no-collide"})
  void randomBreaksItInTwoThousandTrialsAndShrinksToTheShortest(String protocol) {
    CrashResult.Violation violation =
        CrashTest.of(protocol).trials(2_000).run().assertFails("agreement");

    assertThat(violation.events()).isEqualTo(15);
    assertThat(
            CrashTest.fromFile(violation.replay().orElseThrow())
                .run()
                .assertFails("agreement")
                .trace())
        .isEqualTo(violation.trace());
  }

  @Test
  void freeProcessesOverlapAndKillsLandInsideDecide() {
    CrashResult result =
        CrashTest.of("golab-independent")
            .parameter("f", 2)
            .independentCrashes(2)
            .strategy("free")
            .set("pauses", true)
            .run()
            .assertPasses();

    assertThat(result.outcomes()).containsOnlyKeys("10 10", "20 20");
    assertThat(Ninelives.parse(result.json()).get("crashesInside").asLong())
        .isBetween(1L, result.crashes());
  }

  @Test
  void freeViolationGetsASchedule(@TempDir Path folder) {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("A.yaml", "protocol: tas-consensus\nstrategy: free\nexpect: agreement");

    // How many free trials it takes is up to the kernel's scheduler.
    Ninelives.Ran ran = ninelives.run("run", "--fail-fast", "--for=3m", "A.yaml").expect(0);

    assertThat(ran.out()).contains("in a free trial", "landed inside a decide");
    assertThat(ninelives.read("out/A/agreement.yaml")).contains("kill p");
  }

  @Test
  void coverTakesEveryTransitionOnRealProcessesAndFindsTheViolation() {
    CrashResult result =
        CrashTest.of("golab-simultaneous")
            .strategy("cover")
            .expect("agreement")
            .run()
            .assertAsExpected();

    assertThat(result.reason()).isEmpty();
    assertThat(result.trials()).isGreaterThan(50);
  }

  /** p0 tries again for as long as new lives of p1 keep clearing its mark. */
  static final class Retries implements Consensus {
    private final Register mark;

    Retries(Memory memory) {
      mark = memory.register("M", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      do {
        mark.write(1L - process);
      } while (process == 0 && mark.read() == 0);
      return 10;
    }
  }

  @Test
  void loopThatNeedsKillsIsConfirmed() {
    CrashTest retries = CrashTest.of(Retries.class).independentCrashes(CrashTest.UNBOUNDED);

    assertThat(retries.explore().assertFails("wait-freedom").confirmed()).isTrue();
  }

  @Test
  void livesThatStartAlikeOnOtherLinesHaveTheSameGuidedTrialsWhateverTheLanes(
      @TempDir Path folder) {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write(
        "Two.java",
        """
      import dev.ninelives.objects.*;

      public final class Two implements Workload {
        private final Register[] cells;

        public Two(Memory memory) {
          cells = memory.registers("cell", 2, 0);
        }

        public void run(Life life) {
          if (life.process() == 0) {
            cells[1].write(cells[0].read() + 1);
            cells[0].write(cells[1].read() + 1);
          } else {
            cells[0].write(cells[1].read() + 2);
            cells[1].write(cells[0].read() + 2);
          }
        }
      }
      """);
    ninelives.write("two.yaml", "protocol: Two.java\ncrashes: {budget: 2}\n");

    assertThat(
            Stream.of(5_000, 200)
                .map(
                    lanes ->
                        ninelives
                            .run("run", "two.yaml", "--json", "--set", "lanes=" + lanes)
                            .expect(0)
                            .result()
                            .get("crashes")
                            .asLong())
                .distinct())
        .hasSize(1);
  }
}
