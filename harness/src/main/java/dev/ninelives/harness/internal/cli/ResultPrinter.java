package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.CommandText;
import dev.ninelives.harness.internal.report.Reports;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ResultJson;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Prints results as they come, and at the end writes the reports and a line on all of them. */
final class ResultPrinter {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private final List<Result> results = new ArrayList<>();
  private int codeOfComplaints = ExitCode.AS_EXPECTED;

  ResultPrinter(CommandLine command, boolean json) {
    out = command.getOut();
    err = command.getErr();
    this.json = json;
  }

  void print(Result result) {
    results.add(result);

    ProgressDisplay.makeRoom(err);
    out.println(json ? ResultJson.line(result) : text(result) + "\n");
    out.flush();
  }

  /** Reports something that belongs to no one result, and makes it count in the exit code. */
  void complain(String message, int code) {
    ProgressDisplay.makeRoom(err);
    err.println(Text.printableLines(message));
    err.flush();
    codeOfComplaints = ExitCode.graver(codeOfComplaints, code);
  }

  /** Prints the last lines, and returns the exit code. */
  int finish(OutputFolder folder) {
    if (!results.isEmpty()) {
      writeReports(folder);
    }
    if (!json && results.size() > 1) {
      List<String> missed = namesOf(Expectation.Standing.MISSED);
      List<String> open = namesOf(Expectation.Standing.OPEN);
      int met = results.size() - missed.size() - open.size();
      out.println(
          Text.count(results.size(), "scenario")
              + ", "
              + (met == results.size() ? "all" : met)
              + " as expected");
      missed.forEach(name -> out.println("  not as expected: " + name));
      open.forEach(name -> out.println("  unknown: " + name));
      out.flush();
    }
    return ExitCode.graver(ExitCode.of(results), codeOfComplaints);
  }

  private static String text(Result result) {
    return TextReport.of(result, CommandText.ofThisJvm(), WrappingWriter.outputColumns());
  }

  private void writeReports(OutputFolder folder) {
    try {
      List<Path> files = Reports.write(results, folder);
      if (!json) {
        out.println(
            Text.printable(
                "reports: "
                    + files.stream().map(Path::toString).collect(Collectors.joining(", "))));
        out.flush();
      }
    } catch (InconclusiveException e) {
      complain(String.valueOf(e.getMessage()), ExitCode.UNKNOWN);
    }
  }

  private List<String> namesOf(Expectation.Standing standing) {
    return results.stream()
        .filter(result -> result.standing() == standing)
        .map(result -> Text.printable(result.about().name()))
        .toList();
  }
}
