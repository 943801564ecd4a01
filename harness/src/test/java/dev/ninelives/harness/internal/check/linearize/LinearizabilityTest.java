package dev.ninelives.harness.internal.check.linearize;

import static dev.ninelives.harness.internal.check.linearize.Traces.DURABLE;
import static dev.ninelives.harness.internal.check.linearize.Traces.STRICT;
import static dev.ninelives.harness.internal.check.linearize.Traces.checker;
import static dev.ninelives.harness.internal.check.linearize.Traces.follow;
import static dev.ninelives.harness.internal.check.linearize.Traces.invoke;
import static dev.ninelives.harness.internal.check.linearize.Traces.returns;
import static dev.ninelives.harness.internal.check.linearize.Traces.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.runner.internal.trace.Entry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearizabilityTest {
  @ParameterizedTest
  @ValueSource(ints = {0, Entry.ALL})
  void writeThatLandsAfterItsCrashIsDurableButNotStrict(int victim) {
    Entry[] late = {
      invoke(0, "write", 1),
      new Entry.Crash(victim),
      invoke(1, "read"),
      returns(1, null),
      invoke(1, "read"),
      returns(1, 1)
    };
    assertThat(verdict("cas-register", DURABLE, late)).isEqualTo("pass");
    assertThat(verdict("cas-register", STRICT, late))
        .isEqualTo("read() returned 1, but the model gives null");
  }

  @ParameterizedTest
  @CsvSource({"0, pass", "1, pass", "2, 'read() returned 2, but the model gives 0 or 1'"})
  void interruptedOperationTakesEffectAtMostOnce(long read, String expected) {
    Entry[] trace = {invoke(0, "add", 1), new Entry.Crash(0), invoke(0, "read"), returns(0, read)};
    assertThat(verdict("counter", STRICT, trace)).isEqualTo(expected);
    assertThat(verdict("counter", DURABLE, trace)).isEqualTo(expected);
  }

  @Test
  void completedOperationSurvivesACrash() {
    assertThat(
            verdict(
                "queue",
                DURABLE,
                invoke(0, "enqueue", 7),
                returns(0, null),
                new Entry.Crash(0),
                invoke(0, "dequeue"),
                returns(0, null)))
        .isEqualTo("dequeue() returned null, but the model gives 7");
  }

  @Test
  void mutexBlocksASecondHolder() {
    assertThat(
            verdict(
                "mutex",
                DURABLE,
                invoke(0, "acquire"),
                returns(0, null),
                invoke(1, "acquire"),
                returns(1, null)))
        .isEqualTo("acquire() returned, but the model would have blocked it");
  }

  @Test
  void keysAreApartAndAnAbsentOneIsEmptyOrNull() {
    assertThat(
            verdict(
                "kv",
                DURABLE,
                invoke(0, "append", "a", "x"),
                returns(0, null),
                invoke(0, "get", "b"),
                returns(0, ""),
                invoke(0, "get", "b"),
                returns(0, null),
                invoke(0, "get", "a"),
                returns(0, null)))
        .isEqualTo("get(\"a\") returned null, but the model gives \"x\"");
  }

  @Test
  void historiesWithTheSameFutureGiveEqualMonitors() {
    Linearizability checker = checker("counter", DURABLE);
    Monitor inTurn =
        follow(
            checker,
            List.of(invoke(0, "add", 1), returns(0, null), invoke(1, "add", 2), returns(1, null)));
    Monitor afterCrash =
        follow(
            checker,
            List.of(invoke(1, "add", 3), new Entry.Crash(1), invoke(0, "read"), returns(0, 3)));
    assertThat(afterCrash).isEqualTo(inTurn).hasSameHashCodeAs(inTurn);
    assertThat(follow(checker, List.of(invoke(1, "add", 3), new Entry.Crash(1))))
        .isNotEqualTo(inTurn);
  }

  @Test
  void workloadThatRecordsNothingCannotPass() {
    Linearizability checker = checker("counter", DURABLE);
    follow(checker, List.of(new Entry.Finished(0)));
    assertThatThrownBy(checker::requireOperations).hasMessageContaining("nothing to check");
    follow(checker, List.of(invoke(0, "read"), returns(0, 0)));
    checker.requireOperations();
  }

  @Test
  void historyInWhichNothingReturnsCannotPass() {
    Linearizability checker = checker("counter", DURABLE);
    checker.judge(List.of(invoke(0, "read"), new Entry.Crash(0)), Budget.DEFAULT);
    assertThatThrownBy(checker::requireOperations).hasMessageContaining("nothing to check");
    checker.judge(List.of(invoke(0, "read"), returns(0, 0)), Budget.DEFAULT);
    checker.requireOperations();
  }

  @Test
  void searchPastItsBudgetIsUnknown() {
    List<Entry> hard = hardKey();
    Linearizability checker = checker("kv", DURABLE);
    assertThatThrownBy(() -> checker.judge(hard, new Budget(1000, Duration.ofHours(1))))
        .isInstanceOf(InconclusiveException.class)
        .hasMessageContaining("1,000 states");
    assertThatThrownBy(() -> checker.judge(hard, new Budget(Long.MAX_VALUE, Duration.ZERO)))
        .isInstanceOf(InconclusiveException.class)
        .hasMessageContaining("0 seconds");
  }

  @Test
  void hardKeyDoesNotHideAViolationInAnother() {
    List<Entry> trace = hardKey();
    trace.addAll(List.of(invoke(0, "get", "easy"), returns(0, "ghost")));
    assertThat(checker("kv", DURABLE).judge(trace, new Budget(10, Duration.ofHours(1))))
        .hasValueSatisfying(violation -> assertThat(violation.message()).contains("ghost"));
  }

  @Test
  void longQueueOfOverlappingEnqueuesIsJudgedWithinASmallBudget() {
    List<Entry> trace = new ArrayList<>();
    for (int value = 0; value < 200; value += 2) {
      trace.addAll(List.of(invoke(0, "enqueue", value + 1), invoke(1, "enqueue", value)));
      trace.addAll(List.of(returns(0, null), returns(1, null)));
    }
    for (int value = 0; value < 200; value++) {
      trace.addAll(List.of(invoke(0, "dequeue"), returns(0, value)));
    }
    Budget small = new Budget(2000, Duration.ofHours(1));
    assertThat(checker("queue", DURABLE).judge(trace, small)).isEmpty();
    Collections.swap(trace, 401 + 2 * 100, 401 + 2 * 102);
    assertThat(checker("queue", DURABLE).judge(trace, small).orElseThrow().message())
        .matches("dequeue.. returned 10[12], but 10[01] was ahead of 10[12] in the queue");
  }

  private static List<Entry> hardKey() {
    List<Entry> trace = new ArrayList<>();
    IntStream.range(0, 14).forEach(p -> trace.add(invoke(p, "append", "hard", "v" + p)));
    IntStream.range(0, 14).forEach(p -> trace.add(returns(p, null)));
    trace.addAll(List.of(invoke(0, "get", "hard"), returns(0, "none of them")));
    return trace;
  }

  @ParameterizedTest
  @EnumSource(BuiltInModel.class)
  void monitorAndSearchAgreeWithTryingEveryOrder(BuiltInModel model) {
    Random random = new Random(1);
    Set<List<Boolean>> seen = new HashSet<>();
    for (int round = 0; round < 1500; round++) {
      List<Entry> trace = randomTrace(model, random);
      List<Boolean> verdicts = new ArrayList<>();
      for (Property form : List.of(STRICT, DURABLE)) {
        boolean expected = hasOrder(model, model.initial(), Span.of(trace), form == STRICT);
        Linearizability checker = checker(model.label(), form);
        assertThat(!(follow(checker, trace) instanceof Monitor.Broken))
            .as("%s %s", form, trace)
            .isEqualTo(expected);
        assertThat(checker.judge(trace, Budget.DEFAULT).isEmpty())
            .as("%s %s", form, trace)
            .isEqualTo(expected);
        verdicts.add(expected);
      }
      seen.add(verdicts);
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(
            List.of(true, true), List.of(false, true), List.of(false, false));
  }

  /** The definition, with no short cut. */
  private static boolean hasOrder(Model model, Object state, List<Span> left, boolean strict) {
    if (left.stream().noneMatch(Span::returned)) {
      return true;
    }
    for (Span first : left) {
      if (left.stream().anyMatch(other -> other.returned() && other.end() < first.start())) {
        continue;
      }
      List<Span> rest = new ArrayList<>(left);
      rest.removeIf(other -> other == first || (strict && other.end() < first.start()));
      for (Model.Outcome outcome : model.outcomes(state, first.call())) {
        if ((!first.returned() || Objects.equals(outcome.result(), first.result()))
            && hasOrder(model, outcome.next(), rest, strict)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Runs the model itself, with effects that come late and now and then twice or not at all. */
  private static List<Entry> randomTrace(BuiltInModel model, Random random) {
    List<Entry> trace = new ArrayList<>();
    Map<Integer, Call> open = new HashMap<>();
    List<Call> interrupted = new ArrayList<>();
    Object state = model.initial();
    while (trace.size() < 16) {
      int process = random.nextInt(3);
      Call call = open.remove(process);
      if (!interrupted.isEmpty() && random.nextInt(4) == 0) {
        for (Model.Outcome late : model.outcomes(state, interrupted.remove(0))) {
          state = late.next();
        }
      }
      List<Model.Outcome> outcomes = call == null ? List.of() : model.outcomes(state, call);
      if (call == null) {
        Entry invoked = randomCall(model, process, random);
        open.put(process, Call.of((Entry.Invoked) invoked));
        trace.add(invoked);
      } else if (outcomes.isEmpty() || random.nextInt(4) == 0) {
        boolean all = random.nextInt(5) == 0;
        trace.add(new Entry.Crash(all ? Entry.ALL : process));
        interrupted.add(call);
        open.keySet().removeIf(other -> all);
      } else {
        trace.add(returns(process, outcomes.get(0).result()));
        state = random.nextInt(6) == 0 ? state : outcomes.get(0).next();
        if (random.nextInt(12) == 0) {
          interrupted.add(call);
        }
      }
    }
    return trace;
  }

  private static Entry randomCall(BuiltInModel model, int p, Random random) {
    int value = random.nextInt(3);
    int key = random.nextInt(5) / 4;
    List<Entry> calls =
        switch (model) {
          case CAS_REGISTER ->
              List.of(invoke(p, "read"), invoke(p, "write", value), invoke(p, "cas", key, value));
          case KV ->
              List.of(
                  invoke(p, "get", key),
                  invoke(p, "put", key, "p" + value),
                  invoke(p, "append", key, "a" + value));
          case QUEUE ->
              List.of(
                  invoke(p, "enqueue", value),
                  invoke(p, "dequeue"),
                  invoke(p, "enqueue", 3 + random.nextInt(99)),
                  invoke(p, key == 1 ? "drain" : "dequeue"));
          case COUNTER ->
              List.of(invoke(p, "read"), invoke(p, "add", value), invoke(p, "getAndAdd", 1));
          case MUTEX -> List.of(invoke(p, "acquire"), invoke(p, "release"));
        };
    return calls.get(random.nextInt(calls.size()));
  }
}
