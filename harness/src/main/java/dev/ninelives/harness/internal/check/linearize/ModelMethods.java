package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.objects.internal.Nearest;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the method of a model class that a call names, and fits the arguments to it. */
final class ModelMethods {
  private static final Object DOES_NOT_FIT = new Object();

  private final Class<?> type;
  private final Map<String, List<Method>> byName = new TreeMap<>();

  /** A method, and its arguments. If it {@code chooses}, a {@code BooleanSupplier} follows them. */
  record Bound(Method method, List<@Nullable Object> arguments, boolean chooses) {}

  ModelMethods(Class<?> type) {
    this.type = type;
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      methods.addAll(List.of(at.getDeclaredMethods()));
    }
    Set<String> signatures = new HashSet<>();
    for (Method method : methods) {
      if (method.getDeclaringClass() != Object.class
          && !method.isSynthetic()
          && (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0
          && method.trySetAccessible()
          && signatures.add(method.getName() + Arrays.toString(method.getParameterTypes()))) {
        byName.computeIfAbsent(method.getName(), name -> new ArrayList<>()).add(method);
      }
    }
  }

  Bound bind(Call call) {
    String model = "the model " + type.getName();
    List<Method> named = byName.get(call.name());
    if (named == null) {
      throw new BadInputException(
          model + " has no method for " + call + Nearest.hint(call.name(), byName.keySet()));
    }
    List<Bound> fitting = named.stream().flatMap(method -> fit(method, call).stream()).toList();
    if (fitting.size() != 1) {
      throw new BadInputException(
          model
              + (fitting.isEmpty() ? " has no method that fits " : " has several methods that fit ")
              + call
              + ": it has "
              + named.stream()
                  .map(ModelMethods::signature)
                  .sorted()
                  .collect(Collectors.joining(" and ")));
    }
    return fitting.get(0);
  }

  private static Optional<Bound> fit(Method method, Call call) {
    Class<?>[] takes = method.getParameterTypes();
    boolean chooses = takes.length > 0 && takes[takes.length - 1] == BooleanSupplier.class;
    if (takes.length != call.arguments().size() + (chooses ? 1 : 0)) {
      return Optional.empty();
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      arguments.add(convert(call.arguments().get(i), takes[i]));
    }
    return arguments.contains(DOES_NOT_FIT)
        ? Optional.empty()
        : Optional.of(new Bound(method, arguments, chooses));
  }

  /** Lists and arrays are new each time, since the model may keep and change them. */
  private static @Nullable Object convert(@Nullable Object value, Class<?> to) {
    Class<?> boxed = MethodType.methodType(to).wrap().returnType();
    if (value == null) {
      return to.isPrimitive() ? DOES_NOT_FIT : null;
    } else if (value instanceof Long number) {
      return Stream.<Number>of(number, number.intValue(), number.shortValue(), number.byteValue())
          .filter(narrow -> boxed.isInstance(narrow) && narrow.longValue() == number)
          .map(Object.class::cast)
          .findFirst()
          .orElse(DOES_NOT_FIT);
    } else if (value instanceof String && to.isEnum()) {
      for (Object constant : to.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(value)) {
          return constant;
        }
      }
    } else if (value instanceof List<?> list) {
      Class<?> item = to.isArray() ? to.getComponentType() : Object.class;
      Object array = Array.newInstance(item, list.size());
      for (int i = 0; i < list.size(); i++) {
        Object converted = convert(list.get(i), item);
        if (DOES_NOT_FIT.equals(converted)) {
          return DOES_NOT_FIT;
        }
        Array.set(array, i, converted);
      }
      Object copy = to.isArray() ? array : new ArrayList<>(Arrays.asList((Object[]) array));
      return to.isInstance(copy) ? copy : DOES_NOT_FIT;
    }
    return boxed.isInstance(value) ? value : DOES_NOT_FIT;
  }

  private static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }
}
