package dev.ninelives.objects;

/** A shared counter. */
public interface FetchAndAdd {
  /** Returns the value, in one step. */
  long read();

  /** Adds {@code delta} and returns the previous value, in one step. The sum wraps around. */
  long fetchAndAdd(long delta);
}
