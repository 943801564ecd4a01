package dev.ninelives.objects;

/** A shared read/write word. */
public interface Register {
  /** Returns the value, in one step. */
  long read();

  /** Replaces the value, in one step. */
  void write(long value);
}
