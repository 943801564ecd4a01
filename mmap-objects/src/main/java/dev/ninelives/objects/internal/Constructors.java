package dev.ninelives.objects.internal;

import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;

/** Builds a protocol through its {@code (Memory, Parameters)} or {@code (Memory)} constructor. */
public final class Constructors {
  private Constructors() {}

  /** Returns a new instance. What the constructor throws unchecked comes out as it is. */
  public static Object construct(Class<?> type, Memory memory, Parameters parameters) {
    Constructor<?> constructor = find(type);
    try {
      constructor.setAccessible(true);
      return constructor.getParameterCount() == 2
          ? constructor.newInstance(memory, parameters)
          : constructor.newInstance(memory);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(type.getName() + " cannot be built: " + e, e);
    }
  }

  private static Constructor<?> find(Class<?> type) {
    Constructor<?> found = null;
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      Class<?>[] takes = constructor.getParameterTypes();
      if (takes.length == 2 && takes[0] == Memory.class && takes[1] == Parameters.class) {
        return constructor;
      }
      if (takes.length == 1 && takes[0] == Memory.class) {
        found = constructor;
      }
    }
    if (found == null) {
      throw new IllegalArgumentException(
          type.getName()
              + " needs a constructor that takes (Memory) or (Memory, Parameters)"
              + (type.isMemberClass() ? ", and must be static" : ""));
    }
    return found;
  }
}
