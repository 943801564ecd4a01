package dev.ninelives.objects.internal;

import dev.ninelives.objects.Memory;
import java.util.Arrays;

/**
 * What each operation does, as a pure function. The explorer searches with it, and the harness
 * holds every response of a real process against it.
 *
 * <p>An object's state is an array that is never changed, and equal states are equal arrays: one
 * word, the cells of an array, or the items of a stack, queue or list, oldest first.
 */
public final class Specification {
  /** The response of a full object to one more item. Its handle turns it into an exception. */
  public static final long FULL = -1;

  private Specification() {}

  /** What an operation leaves and answers. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a record.
  public record Effect(long[] state, long response) {}

  public static long[] initialState(Declaration object) {
    if (!object.type().isWide()) {
      return new long[] {object.initial()};
    }
    long[] state = new long[object.contents().size()];
    for (int i = 0; i < state.length; i++) {
      state[i] = object.contents().get(i);
    }
    return state;
  }

  public static Effect apply(
      Declaration object, long[] state, Operation operation, long a, long b, long c) {
    int length = state.length;
    long old = at(state, 0);
    return switch (operation) {
      case READ, READ_BIT, PEEK -> new Effect(state, old);
      case WRITE -> word(a, 0);
      case TEST_AND_SET -> word(1, old);
      case COMPARE_AND_SET -> old == a ? word(b, 1) : new Effect(state, 0);
      case GET_PART -> new Effect(state, WordPart.get(old, a));
      case PUT_PART -> word(WordPart.with(old, a, b), 0);
      case COMPARE_AND_SET_PART ->
          WordPart.get(old, a) == b ? word(WordPart.with(old, a, c), 1) : new Effect(state, 0);
      case GET_AND_ADD_PART ->
          word(WordPart.with(old, a, WordPart.get(old, a) + b), WordPart.get(old, a));
      case GET_AND_SET_PART -> word(WordPart.with(old, a, b), WordPart.get(old, a));
      case SWAP -> word(a, old);
      case FETCH_AND_ADD -> word(old + a, old);
      case STICK -> old == Memory.EMPTY ? word(a, a) : new Effect(state, old);
      case PUSH, ENQUEUE -> append(object, state, a, 0);
      case FETCH_AND_CONS -> append(object, state, a, length);
      case POP -> new Effect(Arrays.copyOf(state, Math.max(0, length - 1)), at(state, length - 1));
      case DEQUEUE -> new Effect(Arrays.copyOfRange(state, Math.min(1, length), length), old);
      case READ_AT -> new Effect(state, at(state, (int) a));
      case WRITE_AT -> new Effect(with(state, a, b), 0);
      case MOVE -> new Effect(with(state, b, state[(int) a]), 0);
      case SWAP_CELLS -> new Effect(with(with(state, a, state[(int) b]), b, state[(int) a]), 0);
      case TIMED_OUT, LEAVE, IS_ALIVE, ACKNOWLEDGED, FLUSH ->
          throw new IllegalArgumentException(operation + " does not act on " + object.name());
    };
  }

  private static Effect word(long value, long response) {
    return new Effect(new long[] {value}, response);
  }

  private static long at(long[] state, int index) {
    return index >= 0 && index < state.length ? state[index] : Memory.EMPTY;
  }

  private static long[] with(long[] state, long index, long value) {
    long[] next = state.clone();
    next[(int) index] = value;
    return next;
  }

  private static Effect append(Declaration object, long[] state, long item, long response) {
    if (state.length == object.capacity()) {
      return new Effect(state, FULL);
    }
    long[] next = Arrays.copyOf(state, state.length + 1);
    next[state.length] = item;
    return new Effect(next, response);
  }
}
