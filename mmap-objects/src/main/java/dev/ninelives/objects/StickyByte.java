package dev.ninelives.objects;

/** A shared byte that keeps the first value written to it. */
public interface StickyByte {
  /** Returns the value, or {@link Memory#EMPTY} before the first write, in one step. */
  long read();

  /** Stores {@code value}, 0 to 255, unless the byte has a value. Returns what stuck. One step. */
  int write(int value);
}
