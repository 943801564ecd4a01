package dev.ninelives.objects.internal;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.TestAndSet;

/** The objects that a protocol holds. Each is a number and nothing else: it has no state. */
final class Handles {
  private Handles() {}

  /** What every handle has. */
  abstract static class Handle {
    private final Steps steps;
    private final int object;

    Handle(Steps steps, int object) {
      this.steps = steps;
      this.object = object;
    }

    final long take(Operation operation, long a, long b) {
      return steps.take(object, operation, a, b, 0);
    }
  }

  static final class OfRegister extends Handle implements Register {
    OfRegister(Steps steps, int object) {
      super(steps, object);
    }

    @Override
    public long read() {
      return take(Operation.READ, 0, 0);
    }

    @Override
    public void write(long value) {
      take(Operation.WRITE, value, 0);
    }
  }

  static final class OfTestAndSet extends Handle implements TestAndSet {
    OfTestAndSet(Steps steps, int object) {
      super(steps, object);
    }

    @Override
    public boolean testAndSet() {
      return take(Operation.TEST_AND_SET, 0, 0) != 0;
    }

    @Override
    public boolean read() {
      return take(Operation.READ_BIT, 0, 0) != 0;
    }
  }

  static final class OfCompareAndSwap extends Handle implements CompareAndSwap {
    OfCompareAndSwap(Steps steps, int object) {
      super(steps, object);
    }

    @Override
    public long read() {
      return take(Operation.READ, 0, 0);
    }

    @Override
    public boolean compareAndSet(long expected, long value) {
      return take(Operation.COMPARE_AND_SET, expected, value) != 0;
    }
  }
}
