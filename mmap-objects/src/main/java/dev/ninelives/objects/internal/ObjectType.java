package dev.ninelives.objects.internal;

import org.jspecify.annotations.Nullable;

/** The types of shared object. A label is stored in region files, so it never changes. */
public enum ObjectType {
  REGISTER("register"),
  TEST_AND_SET("test-and-set"),
  COMPARE_AND_SWAP("compare-and-swap"),
  /** Eight aligned bytes of a byte range. */
  WORD("word"),
  SWAP("swap"),
  FETCH_AND_ADD("fetch-and-add"),
  STICKY_BYTE("sticky-byte"),
  STACK("stack"),
  QUEUE("queue"),
  PEEK_QUEUE("peek-queue"),
  FETCH_AND_CONS("fetch-and-cons"),
  MEMORY_MOVE("memory-move"),
  MEMORY_SWAP("memory-swap");

  private final String label;

  ObjectType(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Says whether the state is a sequence of items, oldest first, that grows up to a capacity. */
  boolean holdsItems() {
    return this == STACK || this == QUEUE || this == PEEK_QUEUE || this == FETCH_AND_CONS;
  }

  /** Says whether the state is a sequence of values, and not one word. */
  boolean isWide() {
    return holdsItems() || this == MEMORY_MOVE || this == MEMORY_SWAP;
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
