package dev.ninelives.harness;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.report.TraceTable;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ResultJson;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.scenario.Value;
import dev.ninelives.objects.internal.Nearest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How a {@link CrashTest} ended. An assertion that fails throws an {@link AssertionError} whose
 * message holds the trace, the command that replays it, and the place of the HTML report.
 */
public final class CrashResult {
  private final Result result;
  private final String report;
  private final String page;

  /** The three ways in which a scenario ends. */
  public enum Verdict {
    /** No property broke in all that the scenario asked for. */
    PASS,
    /** A property broke. */
    FAIL,
    /** The work was cut short, or the test bed had a fault. See {@link CrashResult#reason}. */
    UNKNOWN
  }

  CrashResult(Result result, String report, String page) {
    this.result = result;
    this.report = report;
    this.page = page;
  }

  /** Fails unless the verdict is {@code PASS}. Returns this result. */
  public CrashResult assertPasses() {
    require(verdict() == Verdict.PASS, "pass");
    return this;
  }

  /**
   * Fails unless a property, such as {@code agreement}, broke. Returns its violation, or for a file
   * workload that of its first cause.
   *
   * @throws IllegalArgumentException if no property has that name
   */
  public Violation assertFails(String property) {
    String label = Value.normal(property);
    List<String> labels = Arrays.stream(Property.values()).map(Property::label).toList();
    if (!labels.contains(label)) {
      throw new IllegalArgumentException(
          "unknown property '" + property + "'" + Nearest.hint(label, labels));
    }
    require(
        result.broken().stream().map(Property::label).anyMatch(label::equals), label + " to break");
    return violations().stream()
        .filter(v -> v.found.counts() && v.property().equals(label))
        .findFirst()
        .orElseThrow();
  }

  /** Fails unless the scenario ended as its {@code expect} says. Returns this result. */
  public CrashResult assertAsExpected() {
    Expectation expected = result.about().expectation();
    require(
        result.standing() == Expectation.Standing.MET,
        expected.label() + (expected.property() == null ? "" : " to break"));
    return this;
  }

  /** Returns the verdict, whatever the scenario expects. */
  public Verdict verdict() {
    return Verdict.valueOf(result.verdict().name());
  }

  /** Returns why something was left open. An {@code UNKNOWN} has a reason, and a fail may. */
  public Optional<String> reason() {
    return Optional.ofNullable(result.reason());
  }

  /**
   * Returns the violations, at most one for each property, or for a file workload one for each
   * cause. Among them may be one that did not come back on real processes, which makes no {@code
   * FAIL}.
   */
  public List<Violation> violations() {
    return result.violations().stream().map(found -> new Violation(found, result)).toList();
  }

  /** Returns how many crash states of a file workload were recovered and audited, or else 0. */
  public long crashPoints() {
    return result.crashPoints();
  }

  /** Returns how many trials ended, or 0 after a search of anything but a file workload. */
  public long trials() {
    return result.counts() == null ? 0 : result.counts().trials();
  }

  /** Returns the crashes of all trials. */
  public long crashes() {
    return result.counts() == null ? 0 : result.counts().crashes();
  }

  /** Returns the SIGKILLs that delivered the crashes. One can serve many trials. */
  public long kills() {
    return result.counts() == null ? 0 : result.counts().kills();
  }

  /** Returns how many trials had each outcome, such as {@code "10 10"}. */
  public Map<String, Long> outcomes() {
    return result.counts() == null
        ? Map.of()
        : Collections.unmodifiableMap(result.counts().outcomes());
  }

  /** Returns how many states the search reached, or 0 if there was none. */
  public long states() {
    return result.search() == null ? 0 : result.search().states();
  }

  /** Returns the result as the command prints it under {@code --json}, with all of its figures. */
  public String json() {
    return ResultJson.line(result);
  }

  /** Returns the report that the command would print. */
  @Override
  public String toString() {
    return report;
  }

  private void require(boolean met, String expected) {
    if (!met) {
      String found =
          verdict() == Verdict.FAIL
              ? result.broken().stream().map(Property::label).collect(Collectors.joining(" and "))
                  + " broke"
                  + causes()
              : "the verdict is " + result.verdict().label();
      throw new AssertionError(
          "expected " + expected + ", but " + found + "\n" + report + "\n  report: " + page);
    }
  }

  /** Many tools show only the first line of a failed test, so that names every cause. */
  private String causes() {
    return result.violations().stream()
        .filter(found -> found.counts() && !found.violation().cause().isEmpty())
        .map(found -> Text.printable(found.violation().cause()))
        .reduce((some, next) -> some + "; " + next)
        .map(all -> ": " + all)
        .orElse("");
  }

  /** A counterexample as a result reports it, with the files that repeat it. */
  public static final class Violation {
    private final Finding found;
    private final Result result;

    private Violation(Finding found, Result result) {
      this.found = found;
      this.result = result;
    }

    /** Returns the property's name, such as {@code wait-freedom}. */
    public String property() {
      return found.violation().property().label();
    }

    /** Returns what went wrong, such as {@code p0 decided 10, then 20}. */
    public String message() {
      return found.violation().message();
    }

    /**
     * Returns what a file workload's failures are grouped by, such as {@code IOException at
     * QueueFile.java:140}.
     */
    public Optional<String> cause() {
      return Optional.of(found.violation().cause()).filter(cause -> !cause.isEmpty());
    }

    /** Returns at how many crash points of a file workload its cause came up, or else 0. */
    public long crashPoints() {
      return Math.max(0, result.crashPointsWith(found));
    }

    /** Returns the stack trace, as Java prints one, if a throw broke the property. */
    public Optional<String> stackTrace() {
      return Optional.of(found.stackTrace()).filter(text -> !text.isEmpty());
    }

    /** Returns a copy of a file workload's folder, as the last crash left it. */
    public Optional<Path> folder() {
      return Optional.ofNullable(found.keepsFolder() ? found.region() : null);
    }

    /** Returns the number of steps and crashes in the trace. A loop counts for one turn. */
    public int events() {
      return found.trace().events();
    }

    /** Says whether it was reproduced on real processes of its own. */
    public boolean confirmed() {
      return found.confirmed();
    }

    /** Returns the scenario file that reproduces it. A {@code free} trial may have none. */
    public Optional<Path> replay() {
      return Optional.ofNullable(found.replay());
    }

    /** Returns the trace as a table with one column for each process. A long one is folded. */
    public String trace() {
      return Text.printableLines(String.join("\n", TraceTable.lines(found.trace())));
    }

    @Override
    public String toString() {
      return property() + ": " + Text.printable(message());
    }
  }
}
