package dev.ninelives.harness.internal.crash;

/**
 * Which crashes a trial may have.
 *
 * @param simultaneous whether a crash takes every process, and not one
 * @param budget the most crashes in one trial, or {@link #UNBOUNDED}
 * @param firstAccess whether crashes come exactly when the {@link FirstAccessAdversary} says
 */
public record CrashModel(boolean simultaneous, int budget, boolean firstAccess) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Each crash of a trial takes a JVM, and they may all be needed at once. */
  public static final int MOST_ON_REAL_PROCESSES = 100;

  /** Returns words such as {@code up to 2 independent crashes}. */
  public String describe() {
    if (budget == 0) {
      return "no crashes";
    }
    return (budget == UNBOUNDED ? "any number of" : "up to " + budget)
        + (simultaneous ? " simultaneous" : " independent")
        + (budget == 1 ? " crash" : " crashes")
        + (firstAccess ? " of p0, each after a first access" : "");
  }
}
