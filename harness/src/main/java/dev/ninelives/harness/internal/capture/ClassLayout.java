package dev.ninelives.harness.internal.capture;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the instances of one class are written down.
 *
 * @param number stands for the class in fingerprints
 * @param form how its state is read
 * @param fields the fields that hold the state, or null if they cannot be read
 * @param seesInsideCollections whether it may depend on more of a collection than its elements, as
 *     a view does
 */
record ClassLayout(
    int number, Form form, @Nullable List<Field> fields, boolean seesInsideCollections) {
  enum Form {
    INERT,
    /** Stands for itself: a class or a constant of one of the JDK's enums. */
    UNIQUE,
    BOX,
    /** Immutable, and told by its {@code toString}. */
    TEXT,
    ARRAY,
    SEQUENCE,
    SORTED_MAP,
    FIELDS
  }

  /** The packages whose objects keep all their state in fields, but for the exceptions below. */
  private static final List<String> PLAIN_PACKAGES =
      List.of(
          "java.lang",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "java.util.function",
          "java.util.stream");

  private static final Set<String> PLAIN_IN_JAVA_LANG =
      Set.of("Object", "Record", "Enum", "Number", "StringBuilder", "AbstractStringBuilder");

  /** Caches of stateless views, and the JVM's form of a stack trace. */
  private static final Set<String> DERIVED_FIELDS =
      Set.of(
          "keySet",
          "values",
          "entrySet",
          "navigableKeySet",
          "descendingMap",
          "backtrace",
          "depth",
          "stackTrace");

  private static final Set<Class<?>> BOXES =
      Set.of(
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          Character.class,
          Boolean.class,
          Double.class,
          Float.class);

  static List<String> opens() {
    List<String> options = new ArrayList<>();
    for (String name : PLAIN_PACKAGES) {
      options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
    }
    return List.copyOf(options);
  }

  static ClassLayout of(Class<?> type, int number, boolean inert) {
    Form form = inert ? Form.INERT : formOf(type);
    boolean hasFields = form == Form.FIELDS || form == Form.SEQUENCE || form == Form.SORTED_MAP;
    List<Field> fields = hasFields ? fieldsOf(type) : null;
    return new ClassLayout(
        number, form, fields, fields != null && seesInsideCollections(type.getName(), fields));
  }

  static boolean isModificationCount(Field field) {
    return field.getName().endsWith("odCount") && isJdk(field.getDeclaringClass());
  }

  boolean isValue() {
    return form == Form.BOX || form == Form.TEXT;
  }

  /** Reads a field by name, or returns null if there is none. */
  @Nullable Object valueOf(String name, Object owner) {
    for (Field field : fields == null ? List.<Field>of() : fields) {
      if (field.getName().equals(name)) {
        return read(field, owner);
      }
    }
    return null;
  }

  private static boolean seesInsideCollections(String name, List<Field> fields) {
    if (name.equals("java.util.ArrayList$Itr")
        || name.equals("java.util.ArrayList$ListItr")
        || (name.contains("HashMap$") && name.startsWith("java.") && name.endsWith("Iterator"))) {
      return false;
    }
    for (Field field : fields) {
      if (isModificationCount(field) && !field.getName().equals("modCount")) {
        return true;
      }
    }
    return name.startsWith("java.util.ArrayList$")
        || name.startsWith("java.util.ArrayDeque$")
        || name.startsWith("java.util.LinkedList$")
        || name.startsWith("java.util.TreeMap$")
        || name.startsWith("java.util.AbstractList$");
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Form formOf(Class<?> type) {
    if (type.isArray()) {
      return Form.ARRAY;
    } else if (BOXES.contains(type)) {
      return Form.BOX;
    } else if (type == String.class || type == BigInteger.class || type == BigDecimal.class) {
      return Form.TEXT;
    } else if (type == Class.class || (Enum.class.isAssignableFrom(type) && isJdk(type))) {
      return Form.UNIQUE;
    } else if (type == ArrayList.class
        || type == ArrayDeque.class
        || type == LinkedList.class
        || type == List.of().getClass()
        || type == List.of(0).getClass()) {
      return Form.SEQUENCE;
    }
    return type == TreeMap.class ? Form.SORTED_MAP : Form.FIELDS;
  }

  private static @Nullable List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    // An enum constant is told by its name, so what it inherits from Enum says nothing more.
    for (Class<?> c = type; c != null && c != Enum.class; c = c.getSuperclass()) {
      if (isJdk(c) && !isPlain(c)) {
        return null;
      }
      for (Field field : c.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) || (isJdk(c) && isDerived(field))) {
          continue;
        }
        if (!field.trySetAccessible()) {
          return null;
        }
        fields.add(field);
      }
    }
    return fields;
  }

  private static boolean isDerived(Field field) {
    Class<?> owner = field.getDeclaringClass();
    return DERIVED_FIELDS.contains(field.getName())
        && (owner == Throwable.class || Map.class.isAssignableFrom(owner));
  }

  private static boolean isPlain(Class<?> type) {
    if (Throwable.class.isAssignableFrom(type)) {
      return true;
    }
    String simpleName = type.getName().substring(type.getPackageName().length() + 1);
    return switch (type.getPackageName()) {
      case "java.lang" -> PLAIN_IN_JAVA_LANG.contains(simpleName);
      case "java.nio" -> !simpleName.startsWith("Direct") && !simpleName.startsWith("Mapped");
      default -> PLAIN_PACKAGES.contains(type.getPackageName());
    };
  }
}
