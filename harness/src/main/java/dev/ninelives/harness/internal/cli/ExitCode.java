package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.util.Collection;
import java.util.List;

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
    return results.stream().anyMatch(result -> result.standing() == Expectation.Standing.OPEN)
        ? UNKNOWN
        : AS_EXPECTED;
  }

  static int graver(int one, int other) {
    List<Integer> rising = List.of(AS_EXPECTED, UNKNOWN, NOT_AS_EXPECTED, BAD_INPUT);
    return rising.indexOf(one) > rising.indexOf(other) ? one : other;
  }
}
