package dev.ninelives.objects;

/** A bounded first-in, first-out queue. An item is any value but {@link Memory#EMPTY}. */
public interface SharedQueue {
  /**
   * Puts an item at the back, in one step.
   *
   * @throws IllegalStateException if the queue is full, which leaves it as it was
   */
  void enqueue(long item);

  /** Removes and returns the front item, or returns {@link Memory#EMPTY}, in one step. */
  long dequeue();
}
