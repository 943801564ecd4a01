package dev.ninelives.objects;

/**
 * A bounded list that grows at its front. An item is any value but {@link Memory#EMPTY}. Positions
 * count from the end of the list, so the oldest item is at 0 and no item ever moves.
 */
public interface FetchAndCons {
  /**
   * Puts an item at the front, in one step. Returns the length of the list behind it, which is also
   * its position.
   *
   * @throws IllegalStateException if the list is full, which leaves it as it was
   */
  int fetchAndCons(long item);

  /** Returns the item at a position, or {@link Memory#EMPTY} if there is none yet, in one step. */
  long read(int position);
}
