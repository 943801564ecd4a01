package dev.ninelives.objects.internal;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.FetchAndCons;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemoryMove;
import dev.ninelives.objects.MemorySwap;
import dev.ninelives.objects.PeekQueue;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.SharedQueue;
import dev.ninelives.objects.SharedStack;
import dev.ninelives.objects.StickyByte;
import dev.ninelives.objects.Swap;
import dev.ninelives.objects.TestAndSet;

/** The objects that a protocol holds. Each stands for a number, and has no state. */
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

  static final class OfSwap extends Handle implements Swap {
    OfSwap(Steps steps, int object) {
      super(steps, object);
    }

    @Override
    public long read() {
      return take(Operation.READ, 0, 0);
    }

    @Override
    public long swap(long value) {
      return take(Operation.SWAP, value, 0);
    }
  }

  static final class OfFetchAndAdd extends Handle implements FetchAndAdd {
    OfFetchAndAdd(Steps steps, int object) {
      super(steps, object);
    }

    @Override
    public long read() {
      return take(Operation.READ, 0, 0);
    }

    @Override
    public long fetchAndAdd(long delta) {
      return take(Operation.FETCH_AND_ADD, delta, 0);
    }
  }

  static final class OfStickyByte extends Handle implements StickyByte {
    private final String name;

    OfStickyByte(Steps steps, int object, String name) {
      super(steps, object);
      this.name = name;
    }

    @Override
    public long read() {
      return take(Operation.READ, 0, 0);
    }

    @Override
    public int write(int value) {
      if (value < 0 || value > 255) {
        throw new IllegalArgumentException("sticky-byte " + name + " takes 0 to 255, not " + value);
      }
      return (int) take(Operation.STICK, value, 0);
    }
  }

  /** The handle of an object with a capacity. A bad argument is refused before any step. */
  abstract static class Bounded extends Handle {
    private final String what;
    private final int capacity;

    Bounded(Steps steps, int object, Declaration declared) {
      super(steps, object);
      what = declared.type().label() + " " + declared.name();
      capacity = declared.capacity();
    }

    final long add(Operation operation, long item) {
      if (item == Memory.EMPTY) {
        throw new IllegalArgumentException(what + " cannot hold EMPTY");
      }
      long response = take(operation, item, 0);
      if (response == Specification.FULL) {
        throw new IllegalStateException(what + " is full: its capacity is " + capacity);
      }
      return response;
    }

    final int checked(int index) {
      if (index < 0 || index >= capacity) {
        throw new IndexOutOfBoundsException(
            what + " has places 0 to " + (capacity - 1) + ", not " + index);
      }
      return index;
    }
  }

  static final class OfStack extends Bounded implements SharedStack {
    OfStack(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public void push(long item) {
      add(Operation.PUSH, item);
    }

    @Override
    public long pop() {
      return take(Operation.POP, 0, 0);
    }
  }

  static class OfQueue extends Bounded implements SharedQueue {
    OfQueue(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public void enqueue(long item) {
      add(Operation.ENQUEUE, item);
    }

    @Override
    public long dequeue() {
      return take(Operation.DEQUEUE, 0, 0);
    }
  }

  static final class OfPeekQueue extends OfQueue implements PeekQueue {
    OfPeekQueue(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public long peek() {
      return take(Operation.PEEK, 0, 0);
    }
  }

  static final class OfFetchAndCons extends Bounded implements FetchAndCons {
    OfFetchAndCons(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public int fetchAndCons(long item) {
      return (int) add(Operation.FETCH_AND_CONS, item);
    }

    @Override
    public long read(int position) {
      return take(Operation.READ_AT, checked(position), 0);
    }
  }

  /** An array of registers. Its two methods are those of both interfaces below. */
  abstract static class OfCells extends Bounded {
    OfCells(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    public final long read(int cell) {
      return take(Operation.READ_AT, checked(cell), 0);
    }

    public final void write(int cell, long value) {
      take(Operation.WRITE_AT, checked(cell), value);
    }
  }

  static final class OfMemoryMove extends OfCells implements MemoryMove {
    OfMemoryMove(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public void move(int from, int to) {
      take(Operation.MOVE, checked(from), checked(to));
    }
  }

  static final class OfMemorySwap extends OfCells implements MemorySwap {
    OfMemorySwap(Steps steps, int object, Declaration declared) {
      super(steps, object, declared);
    }

    @Override
    public void swap(int first, int second) {
      take(Operation.SWAP_CELLS, checked(first), checked(second));
    }
  }
}
