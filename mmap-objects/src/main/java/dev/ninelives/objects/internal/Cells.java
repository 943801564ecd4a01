package dev.ninelives.objects.internal;

/** The 8-byte cells of one object, numbered from 0. Each access is atomic. */
interface Cells {
  long get(long cell);

  boolean compareAndSet(long cell, long expected, long value);

  /** Keeps a power loss from leaving a later write without the earlier ones, where that matters. */
  default void orderWrites() {}
}
