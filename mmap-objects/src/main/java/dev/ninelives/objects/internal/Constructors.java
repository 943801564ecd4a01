package dev.ninelives.objects.internal;

import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds a protocol through its {@code (Memory, Parameters)} or {@code (Memory)} constructor. */
public final class Constructors {
  private Constructors() {}

  /** Returns a new instance. What the constructor throws unchecked comes out as it is. */
  public static Object construct(Class<?> type, Memory memory, Parameters parameters) {
    Constructor<?> constructor = find(type, Memory.class);
    return constructor.getParameterCount() == 2
        ? call(constructor, memory, parameters)
        : call(constructor, memory);
  }

  /** As above, through the {@code (Parameters)} or {@code ()} constructor of a file workload. */
  public static Object construct(Class<?> type, Parameters parameters) {
    Constructor<?> constructor = find(type);
    return constructor.getParameterCount() == 1 ? call(constructor, parameters) : call(constructor);
  }

  private static Object call(Constructor<?> constructor, Object... arguments) {
    try {
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(constructor.getName() + " cannot be built: " + e, e);
    }
  }

  private static Constructor<?> find(Class<?> type, Class<?>... first) {
    List<Class<?>> withParameters = new ArrayList<>(List.of(first));
    withParameters.add(Parameters.class);
    Constructor<?> found = null;
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      Class<?>[] takes = constructor.getParameterTypes();
      if (List.of(takes).equals(withParameters)) {
        return constructor;
      }
      found = Arrays.equals(takes, first) ? constructor : found;
    }
    if (found == null) {
      throw new IllegalArgumentException(
          type.getName()
              + " needs a constructor that takes "
              + (first.length == 0 ? "nothing or (Parameters)" : "(Memory) or (Memory, Parameters)")
              + (type.isMemberClass() ? ", and must be static" : ""));
    }
    return found;
  }
}
