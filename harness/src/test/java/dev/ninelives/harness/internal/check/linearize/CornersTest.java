package dev.ninelives.harness.internal.check.linearize;

import static dev.ninelives.harness.internal.check.linearize.Traces.DURABLE;
import static dev.ninelives.harness.internal.check.linearize.Traces.checker;
import static dev.ninelives.harness.internal.check.linearize.Traces.follow;
import static dev.ninelives.harness.internal.check.linearize.Traces.invoke;
import static dev.ninelives.harness.internal.check.linearize.Traces.returns;
import static dev.ninelives.harness.internal.check.linearize.Traces.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Histories that short random ones seldom are. */
class CornersTest {
  @ParameterizedTest
  @CsvSource({"2, true", "3, true", "4, false"})
  void eachOfThreeEqualInterruptedCallsMayLandLateOnce(long read, boolean passes) {
    List<Entry> trace = new ArrayList<>();
    for (int life = 0; life < 3; life++) {
      trace.addAll(List.of(invoke(0, "add", 1), new Entry.Crash(0)));
    }
    trace.addAll(List.of(invoke(1, "read"), returns(1, 0), invoke(1, "read"), returns(1, read)));
    assertThat(verdict("counter", DURABLE, trace.toArray(Entry[]::new)).equals("pass"))
        .isEqualTo(passes);
  }

  /** A read of 5 has used 1 and 4, or 2 and 3, and only the last read tells which. */
  @ParameterizedTest
  @CsvSource({"6, true", "7, true", "11, false"})
  void eitherSetOfInterruptedCallsMayBeTheOneLeft(long read, boolean passes) {
    List<Entry> trace = new ArrayList<>();
    for (int amount = 1; amount <= 4; amount++) {
      trace.addAll(List.of(invoke(0, "add", amount), new Entry.Crash(0)));
    }
    for (long result : new long[] {5, 5, read}) {
      trace.addAll(List.of(invoke(1, "read"), returns(1, result)));
    }
    assertThat(verdict("counter", DURABLE, trace.toArray(Entry[]::new)).equals("pass"))
        .isEqualTo(passes);
  }

  @Test
  void anInterruptedCallIsSavedForTheReadThatNeedsIt() {
    assertThat(
            verdict(
                "cas-register",
                DURABLE,
                invoke(0, "write", 1),
                new Entry.Crash(0),
                invoke(0, "write", 1),
                invoke(1, "write", 2),
                returns(0, null),
                returns(1, null),
                invoke(1, "read"),
                returns(1, 1),
                invoke(1, "write", 3),
                returns(1, null),
                invoke(1, "read"),
                returns(1, 1)))
        .isEqualTo("pass");
  }

  @Test
  void aViolationAfterManyTurnsOfTheSearchIsFound() {
    List<Entry> trace = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      trace.addAll(List.of(invoke(0, "add", 1), returns(0, null)));
    }
    trace.addAll(List.of(invoke(0, "read"), returns(0, 599)));
    assertThat(verdict("counter", DURABLE, trace.toArray(Entry[]::new)))
        .isEqualTo("read() returned 599, but the model gives 600");
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true"})
  void operationsMayBeListedInAnyOrder(long read, boolean passes) {
    List<Span> spans =
        new ArrayList<>(
            Span.of(
                List.of(
                    invoke(0, "add", 1), returns(0, null), invoke(1, "read"), returns(1, read))));
    Collections.reverse(spans);
    Linearizability checker = checker("counter", DURABLE);
    assertThat(
            checker
                .unplaced(checker.parts(spans), DURABLE, Budget.DEFAULT, Progress.NONE)
                .isEmpty())
        .isEqualTo(passes);
  }

  @Test
  void monitorsWhoseHashesCollideStayApart() {
    Linearizability checker = checker("cas-register", DURABLE);
    Monitor one = follow(checker, List.of(invoke(0, "write", "Aa"), returns(0, null)));
    Monitor other = follow(checker, List.of(invoke(0, "write", "BB"), returns(0, null)));
    assertThat(one).hasSameHashCodeAs(other).isNotEqualTo(other);
  }

  @Test
  void anOperationThatTheModelLacksIsRefusedByName() {
    Linearizability checker = checker("counter", DURABLE);
    List<Entry> trace = List.of(invoke(0, "halve"));
    assertThatThrownBy(() -> follow(checker, trace))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("halve");
    assertThatThrownBy(() -> checker.judge(trace, Budget.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("halve");
  }
}
