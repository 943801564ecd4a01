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

/** The objects that a protocol holds. Each has no state, and forwards its operations as steps. */
final class Handles {
  private Handles() {}

  /** Declares one object. A bad argument is refused before any step. */
  abstract static class Handle {
    private final Declarations all;
    private final int object;

    Handle(Declarations all, Declaration declared) {
      this.all = all;
      object = all.add(declared);
    }

    final long take(Operation operation, long a, long b) {
      return all.take(object, operation, a, b, 0);
    }

    final long add(Operation operation, long item) {
      if (item == Memory.EMPTY) {
        throw new IllegalArgumentException(describe() + " cannot hold EMPTY");
      }
      long response = take(operation, item, 0);
      if (response == Specification.FULL) {
        throw new IllegalStateException(describe() + " is full: its capacity is " + capacity());
      }
      return response;
    }

    final int checked(int index) {
      if (index < 0 || index >= capacity()) {
        throw new IndexOutOfBoundsException(
            describe() + " has places 0 to " + (capacity() - 1) + ", not " + index);
      }
      return index;
    }

    final String describe() {
      return all.get(object).type().label() + " " + all.get(object).name();
    }

    private int capacity() {
      return all.get(object).capacity();
    }
  }

  /** An object of one word. Its method is that of each interface below that reads a word. */
  abstract static class OfWord extends Handle {
    OfWord(Declarations all, Declaration declared) {
      super(all, declared);
    }

    public final long read() {
      return take(Operation.READ, 0, 0);
    }
  }

  static final class OfRegister extends OfWord implements Register {
    OfRegister(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public void write(long value) {
      take(Operation.WRITE, value, 0);
    }
  }

  static final class OfTestAndSet extends Handle implements TestAndSet {
    OfTestAndSet(Declarations all, Declaration declared) {
      super(all, declared);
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

  static final class OfCompareAndSwap extends OfWord implements CompareAndSwap {
    OfCompareAndSwap(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public boolean compareAndSet(long expected, long value) {
      return take(Operation.COMPARE_AND_SET, expected, value) != 0;
    }
  }

  static final class OfSwap extends OfWord implements Swap {
    OfSwap(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public long swap(long value) {
      return take(Operation.SWAP, value, 0);
    }
  }

  static final class OfFetchAndAdd extends OfWord implements FetchAndAdd {
    OfFetchAndAdd(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public long fetchAndAdd(long delta) {
      return take(Operation.FETCH_AND_ADD, delta, 0);
    }
  }

  static final class OfStickyByte extends OfWord implements StickyByte {
    OfStickyByte(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public int write(int value) {
      if (value < 0 || value > 255) {
        throw new IllegalArgumentException(describe() + " takes 0 to 255, not " + value);
      }
      return (int) take(Operation.STICK, value, 0);
    }
  }

  static final class OfStack extends Handle implements SharedStack {
    OfStack(Declarations all, Declaration declared) {
      super(all, declared);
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

  static class OfQueue extends Handle implements SharedQueue {
    OfQueue(Declarations all, Declaration declared) {
      super(all, declared);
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
    OfPeekQueue(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public long peek() {
      return take(Operation.PEEK, 0, 0);
    }
  }

  static final class OfFetchAndCons extends Handle implements FetchAndCons {
    OfFetchAndCons(Declarations all, Declaration declared) {
      super(all, declared);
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
  abstract static class OfCells extends Handle {
    OfCells(Declarations all, Declaration declared) {
      super(all, declared);
    }

    public final long read(int cell) {
      return take(Operation.READ_AT, checked(cell), 0);
    }

    public final void write(int cell, long value) {
      take(Operation.WRITE_AT, checked(cell), value);
    }
  }

  static final class OfMemoryMove extends OfCells implements MemoryMove {
    OfMemoryMove(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public void move(int from, int to) {
      take(Operation.MOVE, checked(from), checked(to));
    }
  }

  static final class OfMemorySwap extends OfCells implements MemorySwap {
    OfMemorySwap(Declarations all, Declaration declared) {
      super(all, declared);
    }

    @Override
    public void swap(int first, int second) {
      take(Operation.SWAP_CELLS, checked(first), checked(second));
    }
  }
}
