package dev.ninelives.harness.internal.check;

/**
 * A broken property.
 *
 * @param property which one
 * @param message how, such as {@code p0 decided 10, then 20}
 * @param cause for a file workload, such as {@code IOException at QueueFile.java:140}; else empty
 */
public record Violation(Property property, String message, String cause) {
  public Violation(Property property, String message) {
    this(property, message, "");
  }

  /** The violations that are reported as one: those of one property, with one cause. */
  public record Group(Property property, String cause) implements Comparable<Group> {
    /** Returns words such as {@code audit: IOException at QueueFile.java:140}. */
    public String label() {
      return property.label() + (cause.isEmpty() ? "" : ": " + cause);
    }

    /** Returns what the names of its files begin with. */
    public String fileName() {
      String name =
          label()
              .replace(" at ", " ")
              .replace(".java:", "-")
              .replaceAll("[^A-Za-z0-9]+", "-")
              .replaceFirst("-$", "");
      return name.length() <= 80
          ? name
          : name.substring(0, 70) + "-" + Integer.toHexString(name.hashCode());
    }

    @Override
    public int compareTo(Group other) {
      return property == other.property
          ? cause.compareTo(other.cause)
          : property.compareTo(other.property);
    }
  }

  public Group group() {
    return new Group(property, cause);
  }
}
