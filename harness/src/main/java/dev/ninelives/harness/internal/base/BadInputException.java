package dev.ninelives.harness.internal.base;

/** A fault in what the user gave. It ends in one message and exit code 2, with no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String fault;

  /** Takes the place ({@code file:line}, a file or a flag) and what is wrong there. */
  public BadInputException(String place, String fault) {
    super(place.isEmpty() ? fault : place + ": " + fault);
    this.place = place;
    this.fault = fault;
  }

  /** For a fault whose place is not known. */
  public BadInputException(String fault) {
    this("", fault);
  }

  /** Returns what is wrong, without the place. */
  public String fault() {
    return fault;
  }

  /** Returns the same, at {@code otherwise} if it has no place yet. */
  public BadInputException placedAt(String otherwise) {
    return place.isEmpty() ? new BadInputException(otherwise, fault) : this;
  }
}
