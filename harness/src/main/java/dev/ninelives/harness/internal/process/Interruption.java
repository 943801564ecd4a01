package dev.ninelives.harness.internal.process;

import dev.ninelives.harness.internal.base.BedFault;

/** Ctrl-C, SIGTERM or an interrupted thread, as every wait of the harness sees it. */
public final class Interruption {
  private static volatile boolean requested;

  private Interruption() {}

  /** Makes all work in this JVM end as {@code unknown}. */
  public static void request() {
    requested = true;
  }

  public static boolean isRequested() {
    return requested || Thread.currentThread().isInterrupted();
  }

  /** Throws a {@link BedFault} if the work is to stop. */
  public static void check() {
    if (isRequested()) {
      throw new BedFault("interrupted");
    }
  }
}
