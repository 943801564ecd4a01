package dev.ninelives.objects;

/**
 * An array of registers with memory-to-memory swap. Cells count from 0, and one beyond the array is
 * an {@link IndexOutOfBoundsException}.
 */
public interface MemorySwap {
  /** Returns the value of a cell, in one step. */
  long read(int cell);

  /** Replaces the value of a cell, in one step. */
  void write(int cell, long value);

  /** Exchanges the values of two cells, in one step. */
  void swap(int first, int second);
}
