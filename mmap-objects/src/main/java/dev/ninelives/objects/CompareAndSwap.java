package dev.ninelives.objects;

/** A shared word with compare-and-swap. */
public interface CompareAndSwap {
  /** Returns the value, in one step. */
  long read();

  /** Stores {@code value} if the word holds {@code expected}, and says whether it did. One step. */
  boolean compareAndSet(long expected, long value);
}
