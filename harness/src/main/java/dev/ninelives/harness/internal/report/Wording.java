package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.util.List;
import java.util.StringJoiner;

/** What both report files say about a result. Nothing here depends on how the work was shared. */
final class Wording {
  private Wording() {}

  static int count(List<Result> results, Expectation.Standing standing) {
    int count = 0;
    for (Result result : results) {
      count += result.standing() == standing ? 1 : 0;
    }
    return count;
  }

  /** Returns what broke, or why nothing is known, or what held. */
  static String finding(Result result) {
    StringJoiner broken = new StringJoiner("; ");
    for (Finding finding : result.violations()) {
      if (finding.counts()) {
        broken.add(violation(finding));
      }
    }
    return switch (result.verdict()) {
      case FAIL -> broken.toString();
      case UNKNOWN -> reason(result);
      case PASS -> "no violation of " + properties(result);
    };
  }

  static String reason(Result result) {
    if (result.isEmptyShard()) {
      return Result.EMPTY_SHARD;
    }
    return result.reason() == null ? "the work was not finished" : result.reason();
  }

  static String violation(Finding finding) {
    return finding.violation().property().label() + ": " + finding.violation().message();
  }

  static String properties(Result result) {
    StringJoiner labels = new StringJoiner(", ").setEmptyValue("any property");
    for (Property property : Property.values()) {
      if (result.about().properties().contains(property)) {
        labels.add(property.label());
      }
    }
    return labels.toString();
  }

  /** Returns words that can follow "expected". */
  static String expectation(Result result) {
    Expectation expectation = result.about().expectation();
    return expectation.property() == null ? "a pass" : expectation.label() + " to break";
  }

  static String trust(Finding finding) {
    return switch (finding.standing()) {
      case CONFIRMED -> "confirmed on real processes";
      case NOT_REPLAYED -> "not replayed";
      case UNCONFIRMED -> "unconfirmed, so it does not count";
    };
  }
}
