package dev.ninelives.harness.internal.base;

/** A fault in what the user gave. It ends in one message and exit code 2, with no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the place ({@code file:line}, a file or a flag) and the cause. */
  public BadInputException(String place, String cause) {
    this(place + ": " + cause);
  }

  public BadInputException(String message) {
    super(message);
  }
}
