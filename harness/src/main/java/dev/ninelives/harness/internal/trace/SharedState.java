package dev.ninelives.harness.internal.trace;

import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Shared memory as the sequential specification has it after the steps applied so far. */
public final class SharedState {
  private final Layout layout;
  private final Map<Integer, long[]> touched = new HashMap<>();

  public SharedState(Layout layout) {
    this.layout = layout;
  }

  /** Applies a step, and says whether its response is the one that the specification gives. */
  public boolean apply(Entry.ObjectStep step) {
    if (step.object() == Steps.NO_OBJECT) {
      return true;
    }
    Specification.Effect effect =
        Specification.apply(
            layout.object(step.object()),
            state(step.object()),
            step.operation(),
            step.a(),
            step.b(),
            step.c());
    touched.put(step.object(), effect.state());
    return effect.response() == step.response();
  }

  /** Returns an object's state, which the caller must not change. */
  public long[] state(int object) {
    long[] state = touched.get(object);
    return state == null ? Specification.initialState(layout.object(object)) : state;
  }

  public SharedState copy() {
    SharedState copy = new SharedState(layout);
    copy.touched.putAll(touched);
    return copy;
  }

  public boolean sameAs(SharedState other) {
    return Stream.concat(touched.keySet().stream(), other.touched.keySet().stream())
        .allMatch(object -> Arrays.equals(state(object), other.state(object)));
  }
}
