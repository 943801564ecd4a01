package dev.ninelives.objects;

import dev.ninelives.objects.internal.GivenParameters;
import dev.ninelives.objects.internal.RefusedKeyException;
import java.util.Locale;
import java.util.Map;

/**
 * The {@code parameters} of a scenario. A constructor reads all that it takes: one that it does not
 * ask for is reported as misspelt. Names match in any letter case.
 */
public interface Parameters {
  /**
   * Returns a whole number, or {@code otherwise} if it was not given.
   *
   * @throws IllegalArgumentException if what was given is no {@code int}
   */
  int integer(String name, int otherwise);

  /** Returns a text, or {@code otherwise} if it was not given. */
  String text(String name, String otherwise);

  /**
   * Returns {@code true} or {@code false}, or {@code otherwise} if it was not given. {@code yes},
   * {@code no}, {@code on} and {@code off} count too.
   *
   * @throws IllegalArgumentException if what was given is none of those
   */
  default boolean flag(String name, boolean otherwise) {
    String text = text(name, Boolean.toString(otherwise));
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default ->
          throw RefusedKeyException.ofParameter(
              name, " must be true or false, not '" + text + "'", null);
    };
  }

  /**
   * Returns parameters with these values, for a plain program. Here a name that nobody asks for
   * goes unnoticed.
   */
  static Parameters of(Map<String, String> values) {
    return new GivenParameters(values);
  }
}
