package dev.ninelives.harness.internal.base;

/** Ctrl-C, SIGTERM or an interrupted thread, as every wait of the harness sees it. */
public final class Interruption {
  private static final int KILLED_BY_SIGINT = 128 + 2;

  private static volatile boolean requested;

  private Interruption() {}

  /** Makes all work in this JVM end as {@code unknown}. */
  public static void request() {
    requested = true;
  }

  public static boolean isRequested() {
    return requested || Thread.currentThread().isInterrupted();
  }

  /**
   * Returns the fault of a child that ended unasked. Ctrl-C reaches the children too, and perhaps
   * before this JVM has heard of it.
   */
  public static InconclusiveException orElse(int exitStatus, String reason) {
    return new InconclusiveException(
        isRequested() || exitStatus == KILLED_BY_SIGINT ? "interrupted" : reason);
  }

  /** Throws an {@link InconclusiveException} if the work is to stop. */
  public static void check() {
    if (isRequested()) {
      throw new InconclusiveException("interrupted");
    }
  }
}
