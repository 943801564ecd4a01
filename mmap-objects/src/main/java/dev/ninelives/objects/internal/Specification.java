package dev.ninelives.objects.internal;

/**
 * What each operation does, as a pure function. The explorer searches with it, and the harness
 * holds every response of a real process against it.
 *
 * <p>An object's state is an array that is never changed, and equal states are equal arrays.
 */
public final class Specification {
  private Specification() {}

  /** What an operation leaves and answers. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a record.
  public record Effect(long[] state, long response) {}

  public static long[] initialState(Declaration object) {
    return new long[] {object.initial()};
  }

  public static Effect apply(
      Declaration object, long[] state, Operation operation, long a, long b, long c) {
    long old = state[0];
    return switch (operation) {
      case READ, READ_BIT -> new Effect(state, old);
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
      case TIMED_OUT, LEAVE ->
          throw new IllegalArgumentException(operation + " does not act on " + object.name());
    };
  }

  private static Effect word(long value, long response) {
    return new Effect(new long[] {value}, response);
  }
}
