package dev.ninelives.harness.internal.explore.instrument;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Finds the randomness that hides in hash codes, which a replay in one JVM would not show. */
final class IdentityHashes {
  /** A class with a {@code hashCode} of its own joins these once that has used an identity hash. */
  private static final ClassValue<AtomicBoolean> HASHED_BY_IDENTITY =
      new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> type) {
          try {
            Class<?> owner = type.getMethod("hashCode").getDeclaringClass();
            return new AtomicBoolean(owner == Object.class || owner == Enum.class);
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private IdentityHashes() {}

  /** Notes that the {@code hashCode} method of this object has used an identity hash. */
  static void usedBy(Object owner) {
    HASHED_BY_IDENTITY.get(owner.getClass()).set(true);
  }

  static boolean decideHashOf(@Nullable Object value) {
    if (value == null) {
      return false;
    } else if (value instanceof Object[] items) {
      return anyDecides(Arrays.asList(items));
    } else if (value instanceof Collection<?> items && isJdk(value)) {
      return anyDecides(items);
    } else if (value instanceof Map<?, ?> map && isJdk(value)) {
      return anyDecides(map.keySet()) || anyDecides(map.values());
    } else if (value instanceof Optional<?> optional) {
      return decideHashOf(optional.orElse(null));
    } else if (value instanceof Record) {
      return anyDecides(components(value));
    }
    return HASHED_BY_IDENTITY.get(value.getClass()).get();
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
    if (type.startsWith("java.util.Collections$")) {
      Object wrapped = wrappedBy(collection);
      return wrapped == null ? anyDecides(keys) : decideOrderOf(wrapped);
    }
    // Set.of and Map.of shuffle their order on purpose.
    if (type.startsWith("java.util.ImmutableCollections") || type.contains("IdentityHashMap")) {
      return true;
    }
    return type.contains("Hash")
        && !type.contains("Linked")
        && !type.contains("EntrySet")
        && anyDecides(keys);
  }

  /** Returns what is behind a view such as {@code unmodifiableSet}, or null if that is hidden. */
  private static @Nullable Object wrappedBy(Object view) {
    try {
      for (Class<?> type = view.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().matches("[cm]") && field.trySetAccessible()) {
            return field.get(view);
          }
        }
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    return null;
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
