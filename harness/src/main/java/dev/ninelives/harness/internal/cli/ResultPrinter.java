package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.result.ResultJson;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints results as they come, and a line on all of them at the end. */
final class ResultPrinter {
  private final PrintWriter out;
  private final boolean json;
  private final List<Result> results = new ArrayList<>();

  ResultPrinter(PrintWriter out, boolean json) {
    this.out = out;
    this.json = json;
  }

  void print(Result result) {
    results.add(result);
    // The launcher says how it was called, so that a printed command can be pasted.
    String command = TextReport.shellWord(System.getProperty("ninelives.command", "ninelives"));
    out.println(json ? ResultJson.line(result) : TextReport.of(result, command) + "\n");
    out.flush();
  }

  List<Result> results() {
    return results;
  }

  /** Prints the last lines, and returns the exit code. */
  int finish() {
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
    return ExitCode.of(results);
  }

  private List<String> namesOf(Expectation.Standing standing) {
    return results.stream()
        .filter(result -> result.standing() == standing)
        .map(result -> Text.printable(result.about().name()))
        .toList();
  }
}
