package dev.ninelives.harness.internal.check;

import java.util.Locale;

/** What can break. */
public enum Property {
  AGREEMENT,
  VALIDITY,
  WAIT_FREEDOM,
  GENERICITY,
  PROGRESS,
  MUTUAL_EXCLUSION,
  STRICT_LINEARIZABILITY,
  DURABLE_LINEARIZABILITY,
  AUDIT;

  /** Returns the name in scenario files and results, such as {@code wait-freedom}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
