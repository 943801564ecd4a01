package dev.ninelives.harness.internal.explore.instrument;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the randomness that hides in hash codes, which a replay in one JVM would not show. */
final class IdentityHashes {
  private static final ClassValue<Boolean> HASHED_BY_IDENTITY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> owner = type.getMethod("hashCode").getDeclaringClass();
            return owner == Object.class || owner == Enum.class;
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private IdentityHashes() {}

  static boolean decideHashOf(@Nullable Object value) {
    if (value == null) {
      return false;
    } else if (value instanceof Object[] items) {
      return anyDecides(Arrays.asList(items));
    } else if (value instanceof Collection<?> items && isJdk(value)) {
      return anyDecides(items);
    } else if (value instanceof Record) {
      return anyDecides(components(value));
    }
    return HASHED_BY_IDENTITY.get(value.getClass());
  }

  static boolean decideOrderOf(@Nullable Object collection) {
    if (collection == null || !isJdk(collection)) {
      return false;
    }
    Collection<?> keys = List.of();
    if (collection instanceof Map<?, ?> map) {
      keys = map.keySet();
    } else if (collection instanceof Set<?> set) {
      keys = set;
    }
    if (keys.size() < 2) {
      return false;
    }
    String type = collection.getClass().getName();
    // Set.of and Map.of shuffle their order on purpose.
    if (type.startsWith("java.util.ImmutableCollections") || type.contains("IdentityHashMap")) {
      return true;
    }
    return type.contains("Hash")
        && !type.contains("Linked")
        && !type.contains("EntrySet")
        && anyDecides(keys);
  }

  private static boolean anyDecides(Collection<?> items) {
    for (Object item : items) {
      if (decideHashOf(item)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isJdk(Object value) {
    return value.getClass().getClassLoader() == null;
  }

  private static List<@Nullable Object> components(Object record) {
    List<@Nullable Object> components = new ArrayList<>();
    try {
      for (Field field : record.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          components.add(field.get(record));
        }
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    return components;
  }
}
