package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.util.Collection;

/** The exit codes of the command. */
final class ExitCode {
  static final int AS_EXPECTED = 0;
  static final int NOT_AS_EXPECTED = 1;
  static final int BAD_INPUT = 2;
  static final int UNKNOWN = 3;

  private ExitCode() {}

  static int of(Collection<Result> results) {
    if (results.stream().anyMatch(result -> result.standing() == Expectation.Standing.MISSED)) {
      return NOT_AS_EXPECTED;
    }
    return results.stream().allMatch(result -> result.standing() == Expectation.Standing.MET)
        ? AS_EXPECTED
        : UNKNOWN;
  }
}
