package dev.ninelives.objects;

/** A bounded last-in, first-out stack. An item is any value but {@link Memory#EMPTY}. */
public interface SharedStack {
  /**
   * Puts an item on top, in one step.
   *
   * @throws IllegalStateException if the stack is full, which leaves it as it was
   */
  void push(long item);

  /** Removes and returns the top item, or returns {@link Memory#EMPTY}, in one step. */
  long pop();
}
