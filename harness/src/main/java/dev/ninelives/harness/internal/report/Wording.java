package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.runner.internal.trace.Entry;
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

  /** Returns words such as {@code 72 checked, 14 failed}, for a file workload. */
  static String crashPoints(Result result) {
    long failed = result.violations().stream().mapToLong(result::crashPointsWith).sum();
    return Markup.grouped(result.crashPoints())
        + " checked"
        + (failed == 0 ? "" : ", " + Markup.grouped(failed) + " failed")
        + (failed == 0 || result.violations().size() < 2
            ? ""
            : " for " + Text.count(result.violations().size(), "cause"));
  }

  /** Says how often the cause of a file workload's finding came up. */
  static String extent(Result result, Finding finding) {
    if (finding.trace().lastCrash() == null) {
      return "without any crash, in " + Text.count(result.trialsWith(finding), "trial");
    }
    return "at "
        + Markup.grouped(result.crashPointsWith(finding))
        + " of "
        + Text.count(result.crashPoints(), "crash point");
  }

  static String trust(Result result, Finding finding) {
    Entry.Crash crash = result.ofFiles() ? finding.trace().lastCrash() : null;
    return switch (finding.standing()) {
      case CONFIRMED ->
          crash == null
              ? "confirmed on real processes"
              : "confirmed by a real SIGKILL"
                  + (crash.loss() == null ? "" : " and a simulated loss");
      case NOT_REPLAYED -> "not replayed";
      case UNCONFIRMED -> "unconfirmed, so it does not count";
    };
  }
}
