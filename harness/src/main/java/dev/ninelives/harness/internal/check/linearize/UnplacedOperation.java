package dev.ninelives.harness.internal.check.linearize;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An operation that no order of a history can place.
 *
 * @param span the operation
 * @param message its call, its result, and what the model would have given
 */
public record UnplacedOperation(Span span, String message) {
  private static final int MOST_LISTED = 4;

  static String describe(Call call, @Nullable Object result, Set<@Nullable Object> others) {
    String what =
        call
            + (result == null && others.isEmpty() ? " returned" : " returned " + Call.show(result));
    if (others.isEmpty()) {
      return what + ", but the model would have blocked it";
    }
    List<String> shown = others.stream().map(Call::show).sorted().limit(MOST_LISTED).toList();
    return what
        + ", but the model gives "
        + String.join(" or ", shown)
        + (others.size() > MOST_LISTED ? " or others" : "");
  }
}
