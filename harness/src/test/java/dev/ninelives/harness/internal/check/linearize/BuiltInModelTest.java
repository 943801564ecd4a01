package dev.ninelives.harness.internal.check.linearize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.runner.internal.trace.RecordedValues;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The other tests take the models for the truth, so here they are held to their meaning. */
class BuiltInModelTest {
  private BuiltInModel model;
  private Object state;

  @Test
  void aPutReplacesAndAnAppendExtendsOneKeyAlone() {
    start(BuiltInModel.KV);
    call("put", "a", "x");
    call("put", "b", "y");
    call("append", "a", "z");
    call("put", "b", "w");
    assertThat(call("get", "a")).isEqualTo("xz");
    assertThat(call("get", "b")).isEqualTo("w");
    call("put", "a", null);
    assertThat(call("get", "a")).isEqualTo("");
  }

  @Test
  void aCompareAndSwapTakesEffectOnlyOnTheExpectedValue() {
    start(BuiltInModel.CAS_REGISTER);
    call("write", 1);
    assertThat(call("cas", 2, 3)).isEqualTo(false);
    assertThat(call("read")).isEqualTo(1L);
    assertThat(call("cas", 1, 3)).isEqualTo(true);
    assertThat(call("read")).isEqualTo(3L);
  }

  @Test
  void aQueueGivesItsValuesBackOnceAndInOrder() {
    start(BuiltInModel.QUEUE);
    List.of(1, 2, 3).forEach(value -> call("enqueue", value));
    assertThat(call("dequeue")).isEqualTo(1L);
    assertThat(call("drain")).isEqualTo(List.of(2L, 3L));
    assertThat(call("dequeue")).isNull();
  }

  @Test
  void getAndAddReturnsTheCountBefore() {
    start(BuiltInModel.COUNTER);
    assertThat(call("add", 2)).isNull();
    assertThat(call("getAndAdd", 3)).isEqualTo(2L);
    assertThat(call("read")).isEqualTo(5L);
  }

  @Test
  void aMutexIsReleasedOnlyWhileItIsHeld() {
    start(BuiltInModel.MUTEX);
    assertThat(model.outcomes(state, new Call("release", List.of()))).isEmpty();
    call("acquire");
    call("release");
    assertThat(state).isEqualTo(model.initial());
  }

  private void start(BuiltInModel chosen) {
    model = chosen;
    state = chosen.initial();
  }

  private Object call(String name, Object... arguments) {
    Model.Outcome outcome =
        model.outcomes(state, new Call(name, RecordedValues.listOf(arguments))).get(0);
    state = outcome.next();
    return outcome.result();
  }
}
