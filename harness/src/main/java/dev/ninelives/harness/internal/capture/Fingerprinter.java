package dev.ninelives.harness.internal.capture;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes object graphs down in full, so that graphs with equal fingerprints behave alike: the same
 * classes, values and aliasing. Graphs that behave alike may still differ, as two hash maps with
 * different capacities do.
 *
 * <p>An object that a static field holds is told apart from its lookalikes if an instance of the
 * field's class has been met, or if it was {@linkplain #name named}. Static fields themselves are
 * no part of a fingerprint. Not thread-safe.
 */
public final class Fingerprinter {
  /**
   * The options that let a JVM read the JDK's own classes. Without them it sees strings, boxes,
   * {@code ArrayList}, {@code ArrayDeque}, {@code LinkedList}, {@code TreeMap} and {@code List.of}.
   */
  public static final List<String> JVM_OPTIONS = ClassLayout.opens();

  private final Predicate<Class<?>> inert;
  private final Map<Class<?>, ClassLayout> layouts = new HashMap<>();
  private final IdentityHashMap<Object, Integer> names = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Boolean> pinned = new IdentityHashMap<>();

  public Fingerprinter() {
    this(type -> false);
  }

  /** Takes the classes whose instances have no state that matters. */
  public Fingerprinter(Predicate<Class<?>> inert) {
    this.inert = inert;
  }

  /** Returns the fingerprint of all that {@code root} reaches. */
  public Fingerprint of(@Nullable Object root) throws UnreadableStateException {
    return walk(root).fingerprint();
  }

  /**
   * Returns the fingerprint of two graphs that were built apart in the same way, or null if they
   * differ. An object that both reach is older than either, as a constant is, so it is named. Boxes
   * and strings are not: they may be arguments, which are new each time.
   */
  public @Nullable Fingerprint ofTwins(Object one, Object other) throws UnreadableStateException {
    int named = names.size();
    GraphWalk first = walk(one);
    GraphWalk second = walk(other);
    for (Object object : first.objects()) {
      if (second.hasMet(object) && !layoutOf(object.getClass()).isValue()) {
        name(object);
      }
    }
    if (names.size() > named) {
      return ofTwins(one, other);
    }
    Fingerprint fingerprint = first.fingerprint();
    return fingerprint.equals(second.fingerprint()) ? fingerprint : null;
  }

  /** Returns the objects that {@code root} reaches, itself included. */
  public List<Object> reachable(@Nullable Object root) throws UnreadableStateException {
    return walk(root).objects();
  }

  /** Makes an object differ from every other, whatever their contents. */
  public void name(Object object) {
    names.putIfAbsent(object, names.size() + 1);
  }

  /** Names an object and leaves its content out. The caller vouches that it never changes. */
  public void pin(Object object) {
    name(object);
    pinned.put(object, true);
  }

  /** Returns the number of a named object, or 0. */
  int nameOf(Object object) {
    return names.getOrDefault(object, 0);
  }

  boolean isPinned(Object object) {
    return pinned.containsKey(object);
  }

  ClassLayout layoutOf(Class<?> type) {
    ClassLayout layout = layouts.get(type);
    if (layout == null) {
      layout = ClassLayout.of(type, layouts.size(), inert.test(type));
      layouts.put(type, layout);
      if (layout.form() != ClassLayout.Form.INERT) {
        nameConstantsOf(type);
      }
    }
    return layout;
  }

  private GraphWalk walk(@Nullable Object root) throws UnreadableStateException {
    GraphWalk byContent = new GraphWalk(this, true);
    if (byContent.cover(root)) {
      return byContent;
    }
    GraphWalk byFields = new GraphWalk(this, false);
    byFields.cover(root);
    return byFields;
  }

  private void nameConstantsOf(Class<?> type) {
    for (Class<?> c = type; c != null && !ClassLayout.isJdk(c); c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())
            && !field.getType().isPrimitive()
            && field.trySetAccessible()) {
          Object constant = ClassLayout.read(field, null);
          if (constant != null) {
            name(constant);
          }
        }
      }
    }
  }
}
