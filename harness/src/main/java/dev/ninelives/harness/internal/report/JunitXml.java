package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Wrapping;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * The results as a CI server reads them: one test for each scenario. A met expectation passes, a
 * missed one is a failure, and one that is left open is an error. An empty shard is skipped.
 */
final class JunitXml {
  private JunitXml() {}

  static String of(List<Result> results, CommandText command) {
    double seconds = 0;
    for (Result result : results) {
      seconds += result.seconds();
    }
    int failures = Wording.count(results, Expectation.Standing.MISSED);
    int errors = Wording.count(results, Expectation.Standing.OPEN);
    Markup xml =
        new Markup().add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + ReportFile.HEADER);
    long skipped = results.stream().filter(Result::isEmptyShard).count();
    xml.add(
        "<testsuites tests=\"{}\" failures=\"{}\" errors=\"{}\" time=\"{}\">\n",
        results.size(),
        failures,
        errors,
        time(seconds));
    xml.add(
        "  <testsuite name=\"ninelives\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" time=\"{}\">\n",
        results.size(),
        failures,
        errors,
        skipped,
        time(seconds));
    for (Result result : results) {
      write(result, command, xml);
    }
    return xml.add("  </testsuite>\n</testsuites>\n").toString();
  }

  private static void write(Result result, CommandText command, Markup xml) {
    xml.add(
        "    <testcase classname=\"{}\" name=\"{}\" time=\"{}\">\n",
        className(result.about().file()),
        result.about().name(),
        time(result.seconds()));
    List<String> details = details(result, command);
    if (result.isEmptyShard()) {
      xml.add("      <skipped message=\"{}\"/>\n", Wording.reason(result));
    }
    switch (result.standing()) {
      case MET -> xml.add("      <system-out>").lines(details).add("</system-out>\n");
      case MISSED ->
          xml.add(
                  "      <failure type=\"not-as-expected\" message=\"expected {}, but found {}\">",
                  Wording.expectation(result),
                  Wording.finding(result))
              .lines(details)
              .add("</failure>\n");
      case OPEN ->
          xml.add("      <error type=\"unknown\" message=\"{}\">", Wording.reason(result))
              .lines(details)
              .add("</error>\n");
    }
    xml.add("    </testcase>\n");
  }

  private static List<String> details(Result result, CommandText command) {
    List<String> lines = new ArrayList<>();
    lines.add("file: " + result.about().file());
    lines.add("verdict: " + result.verdict().label());
    lines.add("expected: " + Wording.expectation(result));
    lines.add("covered: " + result.covered());
    if (result.reason() != null) {
      lines.add("left open: " + result.reason());
    }
    for (String note : result.notes()) {
      lines.add("note: " + note);
    }
    for (Finding finding : result.violations()) {
      String trust = result.ofFiles() ? "" : " (" + Wording.trust(result, finding) + ")";
      lines.addAll(List.of("", Wording.violation(finding) + trust));
      List<String> stackTrace = StackTraces.whole(finding.stackTrace());
      lines.addAll(FindingText.lines(result, finding, stackTrace, command, Wrapping.UNLIMITED));
    }
    return lines;
  }

  /** CI servers split a class name at its dots, so the file's folders become packages. */
  private static String className(String file) {
    StringJoiner name = new StringJoiner(".").add("ninelives");
    for (String part : file.replaceFirst("(?i)\\.(ya?ml|json)$", "").split("/", -1)) {
      if (!part.isEmpty() && !part.equals(".") && !part.equals("..")) {
        name.add(part.replace('.', '_'));
      }
    }
    return name.toString();
  }

  private static String time(double seconds) {
    return BigDecimal.valueOf(Math.round(seconds * 1000), 3).toPlainString();
  }
}
