package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each line of a schedule does, and which lines are refused. */
class ScriptsTest {
  @TempDir Path folder;

  /** Waits for a write that never comes, or only looks as if it did. */
  static final class Waiter implements Consensus {
    private final Register flag;
    private final int patience;
    private final boolean counts;

    Waiter(Memory memory, Parameters parameters) {
      flag = memory.register("F");
      patience = parameters.integer("patience", Integer.MAX_VALUE);
      counts = parameters.integer("counts", 0) == 1;
    }

    @Override
    public long decide(int process, long proposal) {
      for (int i = 0; i < patience; i++) {
        if (counts) {
          flag.write(i);
        } else {
          flag.read();
        }
      }
      return 10;
    }
  }

  /** Waits until its time is up. */
  static final class Sleeper implements Workload {
    Sleeper(Memory memory) {}

    @Override
    public void run(Life life) {
      while (!life.timedOut()) {
        Thread.onSpinWait();
      }
    }
  }

  private Outcome run(String protocol, String keys) {
    String name = protocol.contains("-") ? protocol : ScriptsTest.class.getName() + "$" + protocol;
    LoadedScenario loaded =
        SimulatedTrials.load(
            folder, "a", "{protocol: " + name + ", limits: {steps: 200}, " + keys + "}");
    return new SimulatedTrials(loaded).run(loaded.scenario().script());
  }

  /** Writes each step as its process, and each crash as {@code x}. */
  private static String events(Outcome outcome) {
    return outcome.trace().entries().stream()
        .filter(Entry::isEvent)
        .map(event -> event instanceof Entry.Crash ? "x" : String.valueOf(event.process()))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tas-consensus | []                                 | 00111
      tas-consensus | [step p1, step p0 2]               | 10011
      tas-consensus | [run p1]                           | 11000
      tas-consensus | [run p1 through A, run p0]         | 10011
      tas-consensus | [step p0, kill p0]                 | 0x00111
      tas-consensus | [step p0, step p1, kill all]       | 01x00111
      Sleeper       | [step p0 2, timeout p0, timeout p1] | 0001
      """)
  void linesAreCarriedOutAndThenEveryProcessFinishes(String protocol, String lines, String events) {
    Outcome outcome = run(protocol, "schedule: " + lines);

    assertThat(events(outcome)).isEqualTo(events);
    assertThat(outcome.violation()).isNull();
  }

  @Test
  void trialEndsAtItsFirstViolation() {
    Outcome outcome = run("tas-consensus", "schedule: [run p0, kill p0, step p1, run p0, run p1]");

    assertThat(events(outcome)).isEqualTo("00x1000");
    assertThat(outcome.violation().message()).isEqualTo("p0 decided 10, then 20");
  }

  @Test
  void repeatShowsALoopAsItsPrefixAndOneTurn() {
    Outcome outcome = run("Waiter", "schedule: [step p1 2], repeat: [step p0]");

    assertThat(events(outcome)).isEqualTo("110");
    assertThat(outcome.violation().property()).isEqualTo(Property.WAIT_FREEDOM);
  }

  @Test
  void boundOnStepsIsExact() {
    assertThat(run("Waiter", "parameters: {patience: 200}, schedule: []").violation()).isNull();
    assertThat(run("Waiter", "parameters: {patience: 201}, schedule: []").violation().message())
        .contains("has not decided after 200 steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tas-consensus | schedule: [run p0, step p0]                   | p0 has already finished
      tas-consensus | schedule: [step p0 3]                         | p0 finishes after 2 steps
      tas-consensus | schedule: [step p0 2, step p1 2, run p1 through T] | with no access to T
      tas-consensus | schedule: [timeout p0]                        | does not ask for a time-out
      Sleeper       | schedule: [run p0, step p1]                   | still waiting after 200 steps
      Waiter        | repeat: [step p0], parameters: {patience: 50} | p0 finishes in turn 50
      Waiter        | repeat: [step p0], parameters: {counts: 1}    | shared memory differs
      Waiter        | repeat: [step p0, kill p0]                    | every life that moves in it is killed
      Waiter        | repeat: [step p0, kill p1]                    | limits.steps is 200
      Waiter        | repeat: [step p0], properties: [progress]     | p1 has not finished and takes no step
      Sleeper       | repeat: [step p0, step p1]                    | a time-out that never comes
      """)
  void lineThatCannotBeCarriedOutIsBadInputAndNoViolation(
      String protocol, String keys, String words) {
    assertThatThrownBy(() -> run(protocol, keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.yaml:1", words);
  }
}
