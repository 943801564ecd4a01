package dev.ninelives.harness.internal.explore.learn;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.capture.Fingerprinter;
import dev.ninelives.harness.internal.capture.UnreadableStateException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches the static fields of the code under test. A kill resets them and the explorer cannot, so
 * each must stay as its initialiser left it, with all that it reaches.
 */
final class Statics {
  /** JDK types that cannot be read, but keep nothing that a protocol could get back. */
  private static final List<String> HARMLESS =
      List.of(
          "java.io.PrintStream",
          "java.lang.Module",
          "java.lang.Runtime",
          "java.lang.System$Logger",
          "java.lang.invoke.",
          "java.lang.reflect.",
          "java.nio.ByteOrder",
          "java.time.",
          "java.util.HexFormat",
          "java.util.Locale",
          "java.util.logging.",
          "java.util.regex.Pattern",
          "jdk.internal.logger.",
          "jdk.internal.misc.Unsafe",
          "sun.misc.Unsafe",
          "sun.nio.cs.",
          "sun.util.logging.");

  private final Fingerprinter lives;
  private final Fingerprinter contents = new Fingerprinter(Statics::isHarmless);
  private final List<Class<?>> initializing = new ArrayList<>();
  private final List<Watched> watched = new ArrayList<>();

  private record Watched(Field field, Object baseline) {}

  /** Takes the fingerprinter of lives, to which all that static fields hold is constant. */
  Statics(Fingerprinter lives) {
    this.lives = lives;
  }

  /** Notes the end of an initialiser. Those that run inside another may still be added to by it. */
  void initialized(Class<?> type, boolean outermost) {
    initializing.add(type);
    if (outermost) {
      for (Class<?> done : initializing) {
        for (Field field : done.getDeclaredFields()) {
          int modifiers = field.getModifiers();
          boolean constant = Modifier.isFinal(modifiers) && field.getType().isPrimitive();
          if (Modifier.isStatic(modifiers) && !constant && !field.getName().startsWith("$jacoco")) {
            watch(field);
          }
        }
      }
      initializing.clear();
    }
  }

  /** Throws an {@link InconclusiveException} that names a field that has changed. */
  void requireUnchanged() {
    if (!initializing.isEmpty()) {
      throw new InconclusiveException(
          "the static initialiser that first used " + initializing.get(0).getName() + " failed");
    }
    for (Watched one : watched) {
      if (!one.baseline().equals(state(one.field()))) {
        throw new InconclusiveException(
            "the code changes the static field "
                + name(one.field())
                + ", which a kill would reset and the explorer cannot: make it an instance field");
      }
    }
  }

  private void watch(Field field) {
    field.setAccessible(true);
    if (!field.getType().isPrimitive()) {
      try {
        for (Object reached : contents.reachable(read(field))) {
          contents.name(reached);
          lives.pin(reached);
        }
      } catch (UnreadableStateException e) {
        throw unseen(field, e);
      }
    }
    watched.add(new Watched(field, state(field)));
  }

  private Object state(Field field) {
    try {
      Object value = read(field);
      return value != null && field.getType().isPrimitive() ? value : contents.of(value);
    } catch (UnreadableStateException e) {
      throw unseen(field, e);
    }
  }

  private static InconclusiveException unseen(Field field, UnreadableStateException cause) {
    return new InconclusiveException(
        "the static field "
            + name(field)
            + " holds a "
            + cause.getMessage()
            + ", which may keep state that the explorer cannot see: make it an instance field");
  }

  private static @Nullable Object read(Field field) {
    try {
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String name(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }

  private static boolean isHarmless(Class<?> type) {
    for (String prefix : HARMLESS) {
      if (type.getName().startsWith(prefix)) {
        return true;
      }
    }
    return ClassLoader.class.isAssignableFrom(type) || Run.isInert(type);
  }
}
