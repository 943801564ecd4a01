package dev.ninelives.objects;

/** A shared word with swap, which is also called fetch-and-store. */
public interface Swap {
  /** Returns the value, in one step. */
  long read();

  /** Replaces the value and returns the previous one, in one step. */
  long swap(long value);
}
