package dev.ninelives.harness.internal.capture;

/** An object graph holds something whose state cannot be read. */
public final class Opaque extends Exception {
  private static final long serialVersionUID = 1;

  /** The message is the name of the class. */
  Opaque(Class<?> type) {
    super(type.getName(), null, false, false);
  }
}
