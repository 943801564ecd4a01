package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.LastStep;
import dev.ninelives.harness.internal.report.result.LostWrite;
import dev.ninelives.harness.internal.report.result.Result;
import java.util.ArrayList;
import java.util.List;

/** What the terminal and the JUnit XML say of a finding, below its message. */
final class FindingText {
  private static final int MOST_LOST_WRITES = 10;

  private FindingText() {}

  /** Returns the lines, with the finding's stack trace as the caller has laid it out. */
  static List<String> lines(
      Result result, Finding finding, List<String> stackTrace, CommandText command, int columns) {
    List<String> lines = new ArrayList<>();
    if (result.ofFiles()) {
      lines.add("  " + Wording.extent(result, finding) + "; " + Wording.trust(result, finding));
      LastStep last = LastStep.in(finding.trace());
      if (last != null && !last.site().isEmpty()) {
        lines.add("  last step before the crash: " + last.site());
      }
    }
    lines.add("");
    lines.addAll(TraceTable.lines(finding.trace(), columns));
    lines.add("");
    if (!stackTrace.isEmpty()) {
      lines.addAll(stackTrace);
      lines.add("");
    }
    List<LostWrite> lost = LostWrite.in(finding.trace());
    lost.stream()
        .limit(MOST_LOST_WRITES)
        .forEach(write -> lines.add("  lost, for want of a flush: " + write.describe()));
    if (lost.size() > MOST_LOST_WRITES) {
      lines.add("  and " + Text.count(lost.size() - MOST_LOST_WRITES, "more lost write"));
    }
    if (finding.replay() != null) {
      lines.addAll(command.lines("  again: ", "run", finding.replay(), columns));
    } else {
      lines.add("  no schedule is saved, and a free trial shows no steps");
    }
    if (finding.region() != null) {
      String label = finding.keepsFolder() ? "  folder: " : "  region: ";
      lines.addAll(command.lines(label, "inspect", finding.region(), columns));
    }
    return lines;
  }
}
