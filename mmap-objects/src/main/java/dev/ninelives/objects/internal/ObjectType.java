package dev.ninelives.objects.internal;

import org.jspecify.annotations.Nullable;

/** The types of shared object. A label is stored in region files, so it never changes. */
public enum ObjectType {
  REGISTER("register"),
  TEST_AND_SET("test-and-set"),
  COMPARE_AND_SWAP("compare-and-swap"),
  /** Eight aligned bytes of a byte range. */
  WORD("word");

  private final String label;

  ObjectType(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns the type with this label, or null. */
  public static @Nullable ObjectType labelled(String label) {
    for (ObjectType type : values()) {
      if (type.label.equals(label)) {
        return type;
      }
    }
    return null;
  }
}
