package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.ObjectCounts;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A result as the terminal and a failed test show it. */
public final class TextReport {
  private static final int MOST_OUTCOMES = 12;

  private final Result result;
  private final CommandText command;
  private final int columns;
  private final List<String> lines = new ArrayList<>();

  private TextReport(Result result, CommandText command, int columns) {
    this.columns = columns;
    this.result = result;
    this.command = command;
  }

  /** Returns the report. Its tables and commands fit the columns, and its prose is not broken. */
  public static String of(Result result, CommandText command, int columns) {
    TextReport report = new TextReport(result, command, columns);
    report.write();
    return report.lines.stream().map(Text::printable).collect(Collectors.joining("\n"));
  }

  /** Returns a word as a POSIX shell must be given it. */
  public static String shellWord(String word) {
    return word.matches("[\\p{L}\\p{N}_./=+,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private void write() {
    String name = result.about().name();
    if (result.isEmptyShard()) {
      lines.add("EMPTY  " + name + "  " + Result.EMPTY_SHARD);
      return;
    }
    switch (result.verdict()) {
      case PASS -> lines.add("PASS  " + name + "  " + Wording.properties(result));
      case UNKNOWN -> lines.add("UNKNOWN  " + name + "  " + result.reason());
      case FAIL -> {}
    }
    for (Finding finding : result.violations()) {
      write(finding);
    }
    if (result.verdict() == Verdict.FAIL && result.reason() != null) {
      lines.add("  left open: " + result.reason());
    }
    if (result.layout() != null) {
      lines.add(
          "  covered: "
              + result.covered()
              + String.format(Locale.ROOT, ", in %.1f s", result.seconds()));
      if (result.ofFiles()) {
        lines.add("  crash points: " + Wording.crashPoints(result) + kills());
      } else {
        writeSearch();
        lines.add("  objects: " + ObjectCounts.of(result.layout()).describe());
        writeCounts();
      }
    }
    if (result.about().image() != null) {
      lines.add("  backend: " + result.about().backend());
    }
    result.notes().forEach(note -> lines.add("  note: " + note));
    Expectation expectation = result.about().expectation();
    if (result.standing() == Expectation.Standing.MISSED) {
      lines.add("  NOT AS EXPECTED: the scenario expects " + expectation.label());
    } else if (expectation.partial()
        && expectation.property() != null
        && result.verdict() == Verdict.PASS) {
      lines.add(
          "  the scenario expects "
              + expectation.label()
              + ", which another shard may break: merge tells");
    } else if (result.standing() == Expectation.Standing.MET && expectation.property() != null) {
      lines.add("  as expected: the scenario expects " + expectation.label() + " to break");
    }
  }

  private void write(Finding finding) {
    Violation violation = finding.violation();
    lines.add(
        (finding.counts() ? "FAIL  " : "UNCONFIRMED  ")
            + result.about().name()
            + "  "
            + violation.property().label()
            + ": "
            + violation.message());
    List<String> stackTrace = StackTraces.trimmed(finding.stackTrace(), columns);
    lines.addAll(FindingText.lines(result, finding, stackTrace, command, columns));
    if (result.search() != null && finding.counts()) {
      lines.add(
          "  the shortest such violation, "
              + (finding.confirmed() ? "confirmed" : "not replayed")
              + " on real processes");
    }
    if (result.violations().size() > 1) {
      lines.add("");
    }
  }

  /** The explorer rebuilds its crash states, and kills only to confirm a finding. */
  private String kills() {
    Counts counts = result.counts();
    return counts == null || counts.kills() == 0 || counts.crashes() == 0
        ? ""
        : "; "
            + Text.count(counts.crashes(), "crash")
            + " by "
            + Text.count(counts.kills(), "SIGKILL");
  }

  private void writeSearch() {
    Result.Search search = result.search();
    if (search != null) {
      lines.add("  searched: " + Text.count(search.states(), "state"));
      search
          .mostSteps()
          .ifPresent(steps -> lines.add("  longest life: " + Text.count(steps, "step")));
    }
  }

  private void writeCounts() {
    Counts counts = result.counts();
    if (counts == null || counts.trials() == 0) {
      return;
    }
    if (counts.crashes() > 0) {
      boolean decides = result.about().properties().contains(Property.VALIDITY);
      String inside =
          String.format(
              Locale.ROOT,
              "; %,d landed inside a %s",
              counts.crashesInside(),
              decides ? "decide" : "life's work");
      lines.add(
          "  crashes: "
              + String.format(Locale.ROOT, "%,d", counts.crashes())
              + ", by "
              + Text.count(counts.kills(), "SIGKILL")
              + (counts.crashesInside() < 0 ? "" : inside));
    }
    if (counts.trials() == 1) {
      lines.add("  outcome: " + counts.outcomes().firstKey());
      return;
    }
    List<Map.Entry<String, Long>> common =
        counts.outcomes().entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_OUTCOMES)
            .toList();
    int width = Math.max(7, common.stream().mapToInt(row -> row.getKey().length()).max().orElse(0));
    lines.add(String.format(Locale.ROOT, "    %-" + width + "s %11s", "outcome", "trials"));
    for (Map.Entry<String, Long> row : common) {
      double percent = 100.0 * row.getValue() / counts.trials();
      lines.add(
          String.format(
              Locale.ROOT,
              "    %-" + width + "s %,11d %6.1f%%",
              row.getKey(),
              row.getValue(),
              percent));
    }
    if (counts.outcomes().size() > common.size()) {
      lines.add("    and " + Text.count(counts.outcomes().size() - common.size(), "rarer outcome"));
    }
  }
}
