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
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassModelTest {
  static class LossyQueue {
    private final ArrayDeque<Integer> items = new ArrayDeque<>();

    boolean offer(int value, BooleanSupplier hasRoom) {
      return hasRoom.getAsBoolean() && items.add(value);
    }

    Integer poll() {
      return items.poll();
    }
  }

  static class Odd {
    private static int calls;
    private long stamp;

    int take() {
      throw new IllegalStateException("empty");
    }

    int count() {
      return calls++;
    }

    void stamp() {
      stamp = ++calls;
    }

    double half() {
      return 0.5;
    }

    void dither(BooleanSupplier again) {
      while (again.getAsBoolean()) {
        stamp++;
      }
    }

    void exit() {
      System.exit(7);
    }

    String mix(TimeUnit unit, byte[] bytes, List<Long> more, Object any) {
      return unit + Arrays.toString(bytes) + more + any;
    }
  }

  /** Its states differ only in which of two empty objects it holds, and another class has those. */
  static class Latch {
    private Object position = Positions.OPEN;

    void shut() {
      position = Positions.SHUT;
    }

    boolean isOpen() {
      return position == Positions.OPEN;
    }
  }

  static class Unreadable {
    private final ThreadLocal<Long> count = ThreadLocal.withInitial(() -> 0L);

    long next() {
      count.set(count.get() + 1);
      return count.get();
    }
  }

  /** It can be read while its count is even. */
  static class HalfReadable {
    private long count;
    private ThreadLocal<Long> held;

    long next() {
      held = ++count % 2 == 1 ? new ThreadLocal<>() : null;
      return count;
    }
  }

  /** A hundred of its states are more than the table of fingerprints keeps. */
  static class Bulky {
    private final byte[] ballast = new byte[400_000];
    private long count;

    long next() {
      return ++count + ballast[0];
    }
  }

  static final class Positions {
    static final Object OPEN = new Object();
    static final Object SHUT = new Object();
  }

  private static final String QUEUE = LossyQueue.class.getName();
  private static final String ODD = Odd.class.getName();

  @ParameterizedTest
  @CsvSource({
    "true, 5, pass",
    "false, , pass",
    "false, 5, 'poll() returned 5, but the model gives null'",
    "true, , 'poll() returned null, but the model gives 5'"
  })
  void choiceLetsAnOperationFailButBindsItsEffect(boolean offered, Long polled, String expected) {
    assertThat(
            verdict(
                QUEUE,
                DURABLE,
                invoke(0, "offer", 5),
                returns(0, offered),
                invoke(1, "poll"),
                returns(1, polled)))
        .isEqualTo(expected);
  }

  @Test
  void equalContentsAreOneState() {
    Linearizability checker = checker(QUEUE, DURABLE);
    assertThat(
            follow(
                checker,
                List.of(invoke(0, "offer", 5), returns(0, true), invoke(1, "poll"), returns(1, 5))))
        .isEqualTo(follow(checker, List.of()));
  }

  @Test
  void constantsThatLookAlikeAreDifferentStates() {
    assertThat(
            verdict(
                Latch.class.getName(),
                DURABLE,
                invoke(0, "shut"),
                returns(0, null),
                invoke(0, "isOpen"),
                returns(0, true)))
        .isEqualTo("isOpen() returned true, but the model gives false");
  }

  @Test
  void statesThatCannotBeReadAreNeverTakenForEqual() {
    Entry next = invoke(0, "next");
    assertThat(
            verdict(
                Unreadable.class.getName(),
                DURABLE,
                next,
                returns(0, 1),
                next,
                returns(0, 2),
                next,
                returns(0, 2)))
        .isEqualTo("next() returned 2, but the model gives 3");
  }

  @ParameterizedTest
  @ValueSource(classes = {HalfReadable.class, Bulky.class})
  void stateKeepsItsOwnNumberAmongUnreadableAndForgottenOnes(Class<?> type) {
    Model model = new ClassModel(new LocalReplays(type.getName(), type.getClassLoader()));
    List<Object> states = new ArrayList<>(List.of(model.initial()));
    for (long count = 1; count <= 100; count++) {
      Model.Outcome outcome =
          model.outcomes(states.get(states.size() - 1), new Call("next", List.of())).get(0);
      assertThat(outcome.result()).isEqualTo(count);
      assertThat(states).doesNotContain(outcome.next());
      states.add(outcome.next());
    }
  }

  @Test
  void aNullOrAListFitsOnlyWhereJavaWouldTakeIt() {
    List<Entry> unfit =
        List.of(
            invoke(0, "mix", null, new int[] {1000}, null, null),
            invoke(0, "mix", null, Arrays.asList(1, null), null, null));
    for (Entry call : unfit) {
      assertThatThrownBy(() -> verdict(ODD, DURABLE, call, returns(0, null)))
          .hasMessageContaining("has no method that fits");
    }
    assertThat(
            verdict(
                ODD,
                DURABLE,
                invoke(0, "mix", null, null, null, null),
                returns(0, "nullnullnullnull")))
        .isEqualTo("pass");
  }

  @Test
  void argumentsAreFittedToTheMethod() {
    assertThat(
            verdict(
                ODD,
                DURABLE,
                invoke(0, "mix", TimeUnit.DAYS, new int[] {1, 2}, List.of(3), true),
                returns(0, "DAYS[1, 2][3]true")))
        .isEqualTo("pass");
    assertThatThrownBy(() -> verdict(QUEUE, DURABLE, invoke(0, "offer", 1L << 40)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("it has offer(int, BooleanSupplier)");
  }

  @ParameterizedTest
  @CsvSource({
    "take, it threw IllegalStateException: empty",
    "tkae, did you mean 'take'",
    "count, is not deterministic: after the same calls",
    "stamp, is not deterministic: stamp() left two different states",
    "half, gave no usable result for half()",
    "dither, more than 64 choices"
  })
  void faultyModelIsBadInput(String operation, String message) {
    List<Entry> trace = List.of(invoke(0, operation), returns(0, null));
    assertThatThrownBy(() -> follow(checker(ODD, DURABLE), trace))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThatThrownBy(() -> checker(ODD, DURABLE).judge(trace, Budget.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void misspeltModelNamesTheNearest() {
    assertThatThrownBy(() -> checker("qeueu", DURABLE))
        .hasMessageContaining("did you mean 'queue'");
  }

  @Test
  void childJvmJudgesAndItsFaultsComeBack() {
    try (WorkFolder folder = new WorkFolder();
        Backend backend = new LocalBackend();
        Linearizability queue = inChild(QUEUE, backend, folder);
        Linearizability odd = inChild(ODD, backend, folder)) {
      List<Entry> lost =
          List.of(invoke(0, "offer", 5), returns(0, true), invoke(1, "poll"), returns(1, null));
      assertThat(follow(queue, lost))
          .isEqualTo(Monitor.broken(DURABLE, "poll() returned null, but the model gives 5"));
      assertThatThrownBy(() -> follow(odd, List.of(invoke(0, "take"))))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> follow(odd, List.of(invoke(0, "exit"))))
          .isInstanceOf(InconclusiveException.class)
          .hasMessageContaining("exit status 7");
    }
  }

  private static Linearizability inChild(String model, Backend backend, WorkFolder folder) {
    return Linearizability.inChildJvm(
        model, ClassPaths.holding(model), List.of(), Set.of(DURABLE), backend, folder);
  }
}
