package dev.ninelives.objects.internal;

import dev.ninelives.objects.Memory;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How values, states and steps are written for people. */
public final class Notation {
  private Notation() {}

  public static String value(long value) {
    return value == Memory.EMPTY ? "EMPTY" : Long.toString(value);
  }

  /** Writes a state of the {@link Specification}. */
  public static String state(Declaration object, long[] state) {
    return switch (object.type()) {
      case REGISTER, COMPARE_AND_SWAP, SWAP, FETCH_AND_ADD, STICKY_BYTE -> value(state[0]);
      case TEST_AND_SET -> Boolean.toString(state[0] != 0);
      case WORD -> String.format("0x%016x", state[0]);
      case STACK, QUEUE, PEEK_QUEUE, FETCH_AND_CONS, MEMORY_MOVE, MEMORY_SWAP -> values(state);
    };
  }

  static String values(long[] values) {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (long value : values) {
      list.add(value(value));
    }
    return list.toString();
  }

  /** Writes a step as a call, such as {@code T.testAndSet() -> false}. */
  public static String step(
      @Nullable Declaration object, Operation operation, long a, long b, long c, long response) {
    String call = object == null ? "" : object.name() + ".";
    long[] arguments = {a, b, c};
    StringJoiner list = new StringJoiner(", ", "(", ")");
    String method = operation.label();
    int first = 0;
    if (object != null && object.type() == ObjectType.WORD) {
      // The word "B[16]" is shown as its range and an offset into it, as the code has it.
      int bracket = object.name().lastIndexOf('[');
      int start = Integer.parseInt(object.name(), bracket + 1, object.name().length() - 1, 10);
      call = object.name().substring(0, bracket) + ".";
      method += partName(WordPart.lengthBytes(a));
      list.add(Integer.toString(start + WordPart.offsetBytes(a)));
      first = 1;
    }
    for (int i = first; i < operation.arguments(); i++) {
      list.add(value(arguments[i]));
    }
    return call
        + method
        + list
        + switch (operation.response()) {
          case NONE -> "";
          case VALUE -> " -> " + value(response);
          case BOOLEAN -> " -> " + (response != 0);
          case NONE_OR_FULL -> response == Specification.FULL ? " -> full" : "";
          case VALUE_OR_FULL -> response == Specification.FULL ? " -> full" : " -> " + response;
        };
  }

  private static String partName(int lengthBytes) {
    return switch (lengthBytes) {
      case 1 -> "Byte";
      case 2 -> "Short";
      case 4 -> "Int";
      case 8 -> "Long";
      default -> lengthBytes + "Bytes";
    };
  }
}
