package dev.ninelives.objects;

import dev.ninelives.objects.internal.GivenParameters;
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
   * Returns parameters with these values, for a plain program. Here a name that nobody asks for
   * goes unnoticed.
   */
  static Parameters of(Map<String, String> values) {
    return new GivenParameters(values);
  }
}
