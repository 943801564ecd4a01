package dev.ninelives.objects.internal;

import org.jspecify.annotations.Nullable;

/** A constructor's complaint about the value of one scenario key, whose line can then be named. */
public final class RefusedKeyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String key;

  private RefusedKeyException(String key, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.key = key;
  }

  public static RefusedKeyException ofProcesses(String message) {
    return new RefusedKeyException("processes", message, null);
  }

  /** The message is the parameter's name, and then {@code fault}. */
  public static RefusedKeyException ofParameter(
      String name, String fault, @Nullable Throwable cause) {
    return new RefusedKeyException("parameters." + name, "parameter '" + name + "'" + fault, cause);
  }

  /** Returns a key such as {@code parameters.f}. */
  public String key() {
    return key;
  }
}
