package dev.ninelives.harness.internal.trace;

import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Shared memory as the sequential specification has it after the entries applied so far. */
public final class SharedState {
  private final Layout layout;
  private final Map<Integer, long[]> touched = new HashMap<>();
  private final List<UnflushedWrites.Write> unflushed = new ArrayList<>();
  private int events;

  public SharedState(Layout layout) {
    this.layout = layout;
  }

  /** Returns the memory after the first entries of a trace. */
  public static SharedState after(Layout layout, List<Entry> entries) {
    SharedState memory = new SharedState(layout);
    entries.forEach(memory::apply);
    return memory;
  }

  /**
   * Applies the next entry of a trace. Returns false for a step whose response is not the one that
   * the specification gives.
   */
  public boolean apply(Entry entry) {
    events += entry.isEvent() ? 1 : 0;
    if (entry instanceof Entry.ObjectStep step) {
      return take(step);
    }
    Loss loss = entry instanceof Entry.Crash crash ? crash.loss() : null;
    if (loss != null) {
      touched.putAll(unflushed().statesAfter(loss));
      unflushed.clear(); // Whatever is there when the power returns has come from the device.
    }
    return true;
  }

  private boolean take(Entry.ObjectStep step) {
    if (step.object() == Steps.NO_OBJECT) {
      if (step.operation() == Operation.FLUSH) {
        unflushed.clear();
      }
      return true;
    }
    long[] before = state(step.object());
    Specification.Effect effect =
        Specification.apply(
            layout.object(step.object()), before, step.operation(), step.a(), step.b(), step.c());
    if (!Arrays.equals(before, effect.state())) {
      touched.put(step.object(), effect.state());
      unflushed.add(new UnflushedWrites.Write(events, step.object(), before));
    }
    return effect.response() == step.response();
  }

  /** Returns an object's state, which the caller must not change. */
  public long[] state(int object) {
    long[] state = touched.get(object);
    return state == null ? Specification.initialState(layout.object(object)) : state;
  }

  /** Returns what a power loss could take back now. */
  public UnflushedWrites unflushed() {
    return new UnflushedWrites(List.copyOf(unflushed));
  }

  public SharedState copy() {
    SharedState copy = new SharedState(layout);
    copy.touched.putAll(touched);
    copy.unflushed.addAll(unflushed);
    copy.events = events;
    return copy;
  }

  /** Says whether all objects have the same states in both, flushed or not. */
  public boolean sameAs(SharedState other) {
    return Stream.concat(touched.keySet().stream(), other.touched.keySet().stream())
        .allMatch(object -> Arrays.equals(state(object), other.state(object)));
  }
}
