package dev.ninelives.objects.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object whose state is wider than a word, made atomic with one committing compare-and-swap.
 *
 * <p>The state lies in one of n + 1 buffers, for n processes. An operation reads it, writes the
 * next state into another buffer, and commits by pointing the root at that buffer. A kill before
 * the commit leaves a spoilt buffer that nobody reads, and a kill after it leaves nothing to do.
 *
 * <p>Nobody owns a buffer, so a kill cannot leak one. A writer draws a ticket, which lends it
 * buffer {@code ticket mod (n + 1)} until somebody commits or the tickets come round to that buffer
 * again. It takes more than n writers to come round, so up to n callers at a time are lock-free
 * however many were killed before. More callers stay atomic, but can make each other start again.
 *
 * <pre>
 * root    the last ticket drawn (high half), the ticket of the current state (low half)
 * buffer  the state's length, then the low and the high half of each of its values
 * cell    the ticket of its writer (high half), 32 bits of the state (low half)
 * </pre>
 *
 * <p>The ticket in each cell shows a reader that the buffer was reused, and defeats the late write
 * of a writer whose loan has ended. Lengths and values are stored less their initial ones, so
 * zeroes are the initial state under ticket 0. Tickets repeat after about 2³² draws: the one
 * assumption is that no caller sleeps inside an operation for so many, and wakes to the very ticket
 * it last saw.
 */
final class WideObject {
  private static final long ROOT = 0;
  private static final long HALF = 0xFFFF_FFFFL;
  private static final long NO_TICKET = -1;

  private final Declaration object;
  private final Cells cells;
  private final long[] initial;
  private final long buffers;
  private final long tickets;

  WideObject(Declaration object, int processes, Cells cells) {
    this.object = object;
    this.cells = cells;
    initial = Specification.initialState(object);
    buffers = processes + 1L;
    tickets = (HALF + 1) / buffers * buffers;
  }

  static long cellCount(Declaration object, int processes) {
    return 1 + (processes + 1L) * bufferCells(object);
  }

  long apply(Operation operation, long a, long b, long c) {
    while (true) {
      long current = low(cells.get(ROOT));
      long[] state = read(current);
      if (state == null) {
        continue;
      }
      Specification.Effect effect = Specification.apply(object, state, operation, a, b, c);
      if (Arrays.equals(effect.state(), state)) {
        return effect.response(); // It took effect when the root was read.
      }
      if (replace(current, effect.state())) {
        return effect.response();
      }
    }
  }

  /** Gives the object a state, whatever it had. */
  void store(long[] state) {
    boolean stored = false;
    while (!stored) {
      stored = replace(low(cells.get(ROOT)), state);
    }
  }

  /** Commits the state that follows {@code current}, unless another writer gets in the way. */
  private boolean replace(long current, long[] state) {
    long ticket = draw(current);
    if (ticket == NO_TICKET) {
      return false;
    }
    cells.orderWrites(); // Or the root on the device may still point at the buffer that is lent.
    if (!write(state, current, ticket)) {
      return false;
    }
    cells.orderWrites(); // Or the new root may reach the device without its buffer.
    return commit(current, ticket);
  }

  /** Returns a state that the object had during the call. It writes nothing. */
  long[] state() {
    while (true) {
      long[] state = read(low(cells.get(ROOT)));
      if (state != null) {
        return state;
      }
    }
  }

  /** Returns the state that {@code current} committed, or null if its buffer has been reused. */
  private long @Nullable [] read(long current) {
    long start = firstCell(current);
    long head = cells.get(start);
    int length = (int) head + initial.length;
    int least = object.type().holdsItems() ? 0 : object.capacity();
    boolean whole = high(head) == current && length >= least && length <= object.capacity();
    long[] state = new long[whole ? length : 0];
    for (int i = 0; whole && i < length; i++) {
      long lower = cells.get(start + 1 + 2L * i);
      long upper = cells.get(start + 2 + 2L * i);
      whole = high(lower) == current && high(upper) == current;
      state[i] = pack(upper, lower) + initial(i);
    }
    if (whole) {
      return state;
    }
    if (low(cells.get(ROOT)) == current) {
      // Nobody writes to the current buffer.
      throw new IllegalStateException("the cells of " + object.name() + " are damaged");
    }
    return null;
  }

  private long draw(long current) {
    while (true) {
      long root = cells.get(ROOT);
      if (low(root) != current) {
        return NO_TICKET;
      }
      long ticket = (high(root) + 1) % tickets;
      if (ticket % buffers == current % buffers) {
        ticket = (ticket + 1) % tickets;
      }
      if (cells.compareAndSet(ROOT, root, pack(ticket, current))) {
        return ticket;
      }
    }
  }

  private boolean write(long[] state, long current, long ticket) {
    long start = firstCell(ticket);
    boolean lent = put(start, state.length - (long) initial.length, current, ticket);
    for (int i = 0; lent && i < state.length; i++) {
      long stored = state[i] - initial(i);
      lent =
          put(start + 1 + 2L * i, stored, current, ticket)
              && put(start + 2 + 2L * i, high(stored), current, ticket);
    }
    return lent;
  }

  private boolean put(long cell, long half, long current, long ticket) {
    while (true) {
      // In this order: whatever a later borrower writes then makes the compare-and-swap fail.
      long old = cells.get(cell);
      if (!isLent(cells.get(ROOT), current, ticket)) {
        return false;
      }
      if (cells.compareAndSet(cell, old, pack(ticket, half))) {
        return true;
      }
    }
  }

  private boolean commit(long current, long ticket) {
    while (true) {
      long root = cells.get(ROOT);
      if (!isLent(root, current, ticket)) {
        return false;
      }
      if (cells.compareAndSet(ROOT, root, pack(high(root), ticket))) {
        return true;
      }
    }
  }

  private boolean isLent(long root, long current, long ticket) {
    return low(root) == current && Math.floorMod(high(root) - ticket, tickets) < buffers;
  }

  private long firstCell(long ticket) {
    return 1 + ticket % buffers * bufferCells(object);
  }

  private long initial(int index) {
    return index < initial.length ? initial[index] : 0;
  }

  private static long bufferCells(Declaration object) {
    return 1 + 2L * object.capacity();
  }

  private static long pack(long high, long low) {
    return (high << 32) | low(low);
  }

  private static long high(long cell) {
    return cell >>> 32;
  }

  private static long low(long cell) {
    return cell & HALF;
  }
}
