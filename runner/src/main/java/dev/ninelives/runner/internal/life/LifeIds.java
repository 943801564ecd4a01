package dev.ninelives.runner.internal.life;

/** How {@code Life.id()} is made. */
public final class LifeIds {
  private LifeIds() {}

  /**
   * Returns the id of a process's life with this number. The audit is process {@code processes}.
   */
  public static long of(int process, int number, int processes) {
    return (long) number * (processes + 1) + process + 1;
  }
}
