package dev.ninelives.objects.internal;

/**
 * One shared object as a constructor declared it.
 *
 * @param name the full name, scopes included
 * @param type what it is
 * @param initial its first value
 * @param capacity how many values it can hold
 * @param consensus the outermost consensus scope around it, or the empty string
 */
public record Declaration(
    String name, ObjectType type, long initial, int capacity, String consensus) {

  /** As {@code equals}, whose generated form takes a new JVM tens of milliseconds to link. */
  boolean matches(Declaration other) {
    return name.equals(other.name)
        && type == other.type
        && initial == other.initial
        && capacity == other.capacity
        && consensus.equals(other.consensus);
  }

  String describe() {
    return type.label()
        + " "
        + name
        + " (initially "
        + Notation.value(initial)
        + (capacity == 1 ? "" : ", capacity " + capacity)
        + (consensus.isEmpty() ? "" : ", in consensus object " + consensus)
        + ")";
  }
}
