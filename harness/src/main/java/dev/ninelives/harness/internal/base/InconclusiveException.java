package dev.ninelives.harness.internal.base;

import java.io.IOException;

/**
 * Something that says nothing about the code under test. It ends in the verdict {@code unknown}.
 */
public final class InconclusiveException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InconclusiveException(String reason) {
    super(reason);
  }

  /** Takes what could not be done, and the error that prevented it. */
  public InconclusiveException(String failure, IOException cause) {
    super(failure + ": " + Text.cause(cause), cause);
  }
}
