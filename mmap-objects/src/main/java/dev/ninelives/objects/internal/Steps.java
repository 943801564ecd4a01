package dev.ninelives.objects.internal;

/** Where the objects of a protocol send their operations: a mapped file, a gate or the explorer. */
public interface Steps {
  /** The object of a step that touches no shared memory, such as asking for a time-out. */
  int NO_OBJECT = -1;

  /** Applies one operation atomically. Unused arguments are 0, and booleans are 0 or 1. */
  long take(int object, Operation operation, long a, long b, long c);
}
