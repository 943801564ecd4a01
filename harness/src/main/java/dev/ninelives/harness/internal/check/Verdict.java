package dev.ninelives.harness.internal.check;

import java.util.Locale;

/** How a scenario or a history ended. */
public enum Verdict {
  PASS,
  FAIL,
  /** The work was cut short, or the test bed had a fault. */
  UNKNOWN;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
