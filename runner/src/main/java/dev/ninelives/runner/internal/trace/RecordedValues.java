package dev.ninelives.runner.internal.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings what a workload records, and what a model returns, to one immutable, comparable form. */
public final class RecordedValues {
  private RecordedValues() {}

  /** Returns null, a {@code Long}, a {@code Boolean}, a {@code String} or a list of those. */
  public static @Nullable Object of(@Nullable Object value) {
    if (value == null || value instanceof Boolean || value instanceof String) {
      return value;
    }
    if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof List<?> list) {
      return listOf(list.toArray());
    }
    if (value.getClass().isArray()) {
      return listOf(value);
    }
    throw new IllegalArgumentException(
        "cannot record a "
            + value.getClass().getName()
            + ": use whole numbers, booleans, strings, enums, null, or lists of them");
  }

  /** Returns the items of an array of any type. */
  public static List<@Nullable Object> listOf(Object array) {
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
      items.add(of(java.lang.reflect.Array.get(array, i)));
    }
    return Collections.unmodifiableList(items);
  }
}
