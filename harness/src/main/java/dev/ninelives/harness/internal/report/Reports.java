package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The report files of one command. They follow from the results and their saved files. */
public final class Reports {
  private Reports() {}

  /**
   * Writes {@code junit.xml} and {@code report.html}, and returns their paths in that order. Where
   * someone else's file has such a name, the report's name gets a number.
   *
   * @throws InconclusiveException if one cannot be written
   */
  public static List<Path> write(List<Result> results, OutputFolder out) {
    CommandText command = CommandText.ofThisJvm();
    return List.of(
        ReportFile.write(out.root(), "junit", ".xml", JunitXml.of(results, command)),
        writeHtml(results, out, result -> command));
  }

  /** Writes only {@code report.html}, in which each result may have a command of its own. */
  public static Path writeHtml(
      List<Result> results, OutputFolder out, Function<Result, CommandText> commands) {
    return ReportFile.write(out.root(), "report", ".html", HtmlReport.of(results, commands));
  }
}
