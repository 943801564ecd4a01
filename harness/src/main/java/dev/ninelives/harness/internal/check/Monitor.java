package dev.ninelives.harness.internal.check;

import dev.ninelives.runner.internal.trace.Entry;

/**
 * What a property remembers of a trace. A monitor is a value: equal monitors judge every
 * continuation alike, and the explorer keeps them in its states. So it remembers as little as it
 * can.
 */
public interface Monitor {
  /**
   * Returns the monitor after one more entry, which is a {@link Broken} if that entry breaks it.
   */
  Monitor after(Entry entry);

  /** Says whether steps on objects matter to it. If not, a caller may leave them out. */
  default boolean watchesObjects() {
    return false;
  }

  /** The end of a trace: an execution stops at its first violation. */
  record Broken(Violation violation) implements Monitor {
    @Override
    public Monitor after(Entry entry) {
      return this;
    }
  }

  static Monitor broken(Property property, String message) {
    return new Broken(new Violation(property, message));
  }
}
