package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An operation of a model, with its arguments.
 *
 * @param name such as {@code enqueue}
 * @param arguments values that are immutable and compare by {@code equals}
 */
public record Call(String name, List<@Nullable Object> arguments) {
  private static final int MOST_SHOWN_CHARACTERS = 200;

  static Call of(Entry.Invoked invoked) {
    return new Call(invoked.operation(), invoked.arguments());
  }

  /** Writes an argument or a result for people. Of a long one it keeps both ends. */
  public static String show(@Nullable Object value) {
    String text;
    if (value instanceof List<?> list) {
      text = list.stream().map(Call::show).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Long number) {
      text = Notation.value(number);
    } else {
      text = value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
    }
    return Text.shorten(text, MOST_SHOWN_CHARACTERS);
  }

  // A record's own two methods take a new JVM longer to link than most searches last.
  @Override
  public boolean equals(Object other) {
    return other instanceof Call that && name.equals(that.name) && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + arguments.hashCode();
  }

  @Override
  public String toString() {
    return arguments.stream().map(Call::show).collect(Collectors.joining(", ", name + "(", ")"));
  }
}
