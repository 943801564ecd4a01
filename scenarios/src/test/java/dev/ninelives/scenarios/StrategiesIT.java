package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The strategies find what there is to find, and nothing else. */
@Tag("long")
class StrategiesIT {
  @Test
  void sweepBreaksFigureOneUnderOneIndependentCrash() {
    CrashResult.Violation violation =
        CrashTest.of("golab-simultaneous").strategy("sweep").run().assertFails("agreement");

    assertThat(violation.events()).isEqualTo(15);
    assertThat(violation.confirmed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "golab-simultaneous",
        "golab-independent-no-adopt",
        "golab-independent-no-collide"
      })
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

  /** Every fifth row, or every row with {@code -Dninelives.allRows=true}. */
  static Stream<List<String>> rowsThatHold() throws IOException {
    List<String> rows =
        Files.readAllLines(Path.of("src/test/resources/verdicts.tsv")).stream()
            .filter(row -> row.endsWith("\tnone"))
            .toList();
    return IntStream.range(0, rows.size())
        .filter(i -> i % 5 == 2 || Boolean.getBoolean("ninelives.allRows"))
        .mapToObj(i -> List.of(rows.get(i).split("\t")));
  }

  @ParameterizedTest
  @MethodSource("rowsThatHold")
  void randomFindsNothingWhereThereIsNothingAndSpendsItsBudget(List<String> row) {
    CrashTest test =
        CrashTest.of(row.get(0))
            .set("processes", row.get(2))
            .set("crashes.model", row.get(3))
            .set("crashes.budget", row.get(4));
    for (String parameter : row.get(1).equals("-") ? new String[0] : row.get(1).split(",")) {
      test = test.parameter(parameter.split("=")[0], parameter.split("=")[1]);
    }

    CrashResult result = test.trials(2_000).run().assertPasses();

    assertThat(result.trials()).isEqualTo(2_000);
    assertThat(Ninelives.parse(result.json()).get("trialsWithFullBudget").asInt())
        .isGreaterThanOrEqualTo(1_000);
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

  @ParameterizedTest
  @CsvSource({"golab-independent, pass", "golab-simultaneous, agreement"})
  void coverTakesEveryTransitionOnRealProcesses(String protocol, String expect) {
    CrashResult result =
        CrashTest.of(protocol).strategy("cover").expect(expect).run().assertAsExpected();

    assertThat(result.reason()).isEmpty();
    assertThat(result.trials()).isGreaterThan(50);
  }

  /** p0 tries again for as long as new lives of p1 keep clearing its mark. */
  static final class Harried implements Consensus {
    private final Register mark;

    Harried(Memory memory) {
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
  void loopThatNeedsKillsIsConfirmedButNeverBelowTheBoundOnSteps() {
    CrashTest harried = CrashTest.of(Harried.class).independentCrashes(CrashTest.UNBOUNDED);

    assertThat(harried.explore().assertFails("wait-freedom").confirmed()).isTrue();
    assertThatThrownBy(() -> harried.repeat("step p0", "step p1", "step p0", "kill p1").run())
        .hasMessageContaining("limits.steps is 10000");
  }

  /** Its recovery is far longer than its work, and breaks if it is killed near its end. */
  static final class LongRecovery implements Workload {
    private final Register count;

    LongRecovery(Memory memory) {
      count = memory.register("N", 0);
    }

    @Override
    public void run(Life life) {
      count.read();
    }

    @Override
    public void recover(Life life) {
      if (count.read() == 57) {
        throw new IllegalStateException("killed at 57");
      }
      for (int i = 0; i < 60; i++) {
        count.write(i);
      }
    }
  }

  @Test
  void sweepCrashesALongRecoveryAtEveryStepToo() {
    CrashResult result =
        CrashTest.of(LongRecovery.class).processes(1).independentCrashes(2).strategy("sweep").run();

    assertThat(result.assertFails("progress").message()).contains("killed at 57");
  }

  /** Waits for a write that never comes, or only looks as if it did. */
  static final class Waiter implements Consensus {
    private final Register flag;
    private final int patience;

    Waiter(Memory memory, Parameters parameters) {
      flag = memory.register("F");
      patience = parameters.integer("patience", Integer.MAX_VALUE);
    }

    @Override
    public long decide(int process, long proposal) {
      for (int i = 0; i < patience; i++) {
        flag.read();
      }
      return 10;
    }
  }

  @Test
  void repeatShowsALoopAsItsPrefixAndOneTurn() {
    CrashTest loop =
        CrashTest.of(Waiter.class).set("limits.steps", 200).schedule("step p1 2").repeat("step p0");

    assertThat(loop.run().assertFails("wait-freedom").events()).isEqualTo(3);
    assertThatThrownBy(() -> loop.parameter("patience", 50).run())
        .hasMessageContaining("p0 finishes in turn 50");
  }
}
