package dev.ninelives.harness.internal.explore.learn;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A life that is about to take a step, or one that has ended. */
public final class LocalState {
  /** The number of the state of a life that has ended. */
  public static final int ENDED = 0;

  private final int number;
  private final Entry.@Nullable ObjectStep pending;
  private final List<Entry> held;

  // One way to get here, by which the state is entered again. Others lead to the same future.
  final @Nullable LocalState parent;
  final long response;
  final int lifeNumber;
  final int depth;

  final Map<Long, Reaction> reactions = new HashMap<>(2);

  LocalState(
      int number,
      Entry.@Nullable ObjectStep pending,
      List<Entry> held,
      @Nullable LocalState parent,
      long response,
      int lifeNumber) {
    this.number = number;
    this.pending = pending;
    this.held = held;
    this.parent = parent;
    this.response = response;
    this.lifeNumber = lifeNumber;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns a number that is small, and unique within the process. */
  public int number() {
    return number;
  }

  /** Returns the step that comes next, with a response of 0. */
  public Entry.ObjectStep pending() {
    return requireNonNull(pending);
  }

  /** Returns after how many steps of its life the state was first met. */
  public int depth() {
    return depth;
  }

  /** Returns the entries that enter the trace only if that step is taken, just before it. */
  List<Entry> held() {
    return held;
  }
}
