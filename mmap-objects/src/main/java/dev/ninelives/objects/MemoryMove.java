package dev.ninelives.objects;

/**
 * An array of registers with memory-to-memory move. Cells count from 0, and one beyond the array is
 * an {@link IndexOutOfBoundsException}.
 */
public interface MemoryMove {
  /** Returns the value of a cell, in one step. */
  long read(int cell);

  /** Replaces the value of a cell, in one step. */
  void write(int cell, long value);

  /** Copies the value of cell {@code from} to cell {@code to}, in one step. */
  void move(int from, int to);
}
