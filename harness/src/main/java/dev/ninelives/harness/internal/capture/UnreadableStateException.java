package dev.ninelives.harness.internal.capture;

/** An object graph holds something whose state cannot be read. */
public final class UnreadableStateException extends Exception {
  private static final long serialVersionUID = 1;

  /** The message is the name of the class. */
  UnreadableStateException(Class<?> type) {
    super(type.getName(), null, false, false);
  }
}
