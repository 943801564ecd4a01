package dev.ninelives.harness.internal.check.linearize;

import java.time.Duration;

/**
 * What the search of one history may spend.
 *
 * @param states the most that it remembers at one time
 * @param time the longest that it runs
 */
public record Budget(long states, Duration time) {
  public static final Budget DEFAULT = new Budget(2_000_000, Duration.ofSeconds(60));
}
