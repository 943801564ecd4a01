package dev.ninelives.objects.internal;

import java.util.List;

/**
 * One shared object as a constructor declared it.
 *
 * @param name the full name, scopes included
 * @param type what it is
 * @param initial its first value, if it is one word
 * @param capacity how many values it can hold
 * @param consensus the outermost consensus scope around it, or the empty string
 * @param contents its first values, if it is wider than a word
 */
public record Declaration(
    String name,
    ObjectType type,
    long initial,
    int capacity,
    String consensus,
    List<Long> contents) {
  public static final int MAX_CAPACITY = 4_096;

  public Declaration {
    contents = List.copyOf(contents);
  }

  public Declaration(String name, ObjectType type, long initial, int capacity, String consensus) {
    this(name, type, initial, capacity, consensus, List.of());
  }

  /** Says whether the capacity and the contents are ones that the type can have. */
  boolean isWellFormed() {
    if (!type.isWide()) {
      return capacity == 1 && contents.isEmpty();
    }
    return capacity >= 1
        && capacity <= MAX_CAPACITY
        && (type.holdsItems() ? contents.size() <= capacity : contents.size() == capacity);
  }

  /** As {@code equals}, whose generated form takes a new JVM tens of milliseconds to link. */
  boolean matches(Declaration other) {
    return name.equals(other.name)
        && type == other.type
        && initial == other.initial
        && capacity == other.capacity
        && consensus.equals(other.consensus)
        && contents.equals(other.contents);
  }

  String describe() {
    return type.label()
        + " "
        + name
        + " (initially "
        + (type.isWide()
            ? Notation.values(Specification.initialState(this))
            : Notation.value(initial))
        + (capacity == 1 ? "" : ", capacity " + capacity)
        + (consensus.isEmpty() ? "" : ", in consensus object " + consensus)
        + ")";
  }
}
