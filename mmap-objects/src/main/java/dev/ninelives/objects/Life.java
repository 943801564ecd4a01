package dev.ninelives.objects;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One life of a process, through which a {@link Workload} or a {@link FileWorkload} records what it
 * does. Recorded values are whole numbers, booleans, strings, enum constants, {@code null}, and
 * lists or arrays of those.
 *
 * <p>ninelives implements this interface and may add methods to it.
 */
public interface Life {
  /** Returns the number of the process. The audit's is {@link Memory#processes()}. */
  int process();

  /**
   * Opens an operation, named after a method of the model. It is invoked with its first step, and
   * must be closed by {@link #returns} before the next one and before the life ends.
   */
  void invoke(String operation, @Nullable Object... arguments);

  /** Closes the open operation with its result. It returns with its last step. */
  void returns(@Nullable Object result);

  /** Closes an open operation that has no result. */
  default void returns() {
    returns(null);
  }

  /** Enters the critical section. Two lives inside at once break {@code mutual-exclusion}. */
  void enter();

  /** Leaves the critical section, as one step. A crash leaves it too. */
  void leave();

  /**
   * Asks whether a wait has lasted too long, as one step. The scheduler chooses the answer, so a
   * time-out can come while the other side is only slow. One that is asked for ever comes at last.
   */
  boolean timedOut();

  /**
   * Records what a client was told, such as that a write is stored. No crash erases it. It happens
   * together with the step before it, except under {@code free}, where a kill can come between.
   */
  void acknowledge(Object value);

  /**
   * Returns all that the trial has acknowledged so far, in order. Whole numbers come as {@code
   * Long}. In a {@link Workload} this is one step.
   */
  List<Object> acknowledged();

  /** Returns 0 in a process's first life, then 1, 2 and so on. The audit's is 0. */
  int number();

  /** Returns a positive number that no other life of the trial has, as a process id is. */
  long id();

  /** Asks, as one step, whether the life with this {@link #id} has neither crashed nor finished. */
  boolean isAlive(long id);
}
