package dev.ninelives.harness.internal.report;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;

/**
 * The results as one page that needs no other file. Only the timelines need its script: a CI server
 * that forbids scripts still shows the rest, and each trace as text.
 */
final class HtmlReport {
  private static final String HEAD =
      "<!DOCTYPE html>\n"
          + ReportFile.HEADER
          + """
          <html lang="en">
          <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
          style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <link rel="icon" href="data:,">
          <title>ninelives: {}</title>
          """;

  private HtmlReport() {}

  static String of(List<Result> results, Function<Result, CommandText> commands) {
    String summary = summary(results);
    Markup body = new Markup();
    body.add(
        """
        <header><a class="brand" href="#index">ninelives</a><span>crash-recovery report</span>
        <a href="#index">All scenarios</a>
        <button id="theme" type="button" aria-pressed="false" hidden>Dark theme</button></header>
        <main>
        <section id="index">
        <h1>{}</h1>
        """,
        summary);
    index(results, body);
    body.add(
        """
        <details><summary>How to read this report</summary><dl class="facts">
        <dt>Step</dt><dd>One atomic operation on one shared object, or one access to a file.</dd>
        <dt>Crash</dt><dd>A SIGKILL. The process loses its local state, and shared memory and files stay.</dd>
        <dt>Crash point</dt><dd>A place where a crash can come: between two steps, or inside a write.</dd>
        <dt>Life</dt><dd>A process from its start to its next crash. Each starts from the top,
        or with a file workload's <code>recover</code>.</dd>
        <dt>Event</dt><dd>A step or a crash.</dd>
        <dt>Trial</dt><dd>One execution on real processes.</dd>
        <dt>Verdict</dt><dd><b>pass</b>: nothing broke in what was covered. <b>fail</b>: a property
        broke, which a scenario may expect. <b>unknown</b>: the work was cut short.</dd>
        </dl></details>
        </section>
        """);
    for (int i = 0; i < results.size(); i++) {
      ScenarioSection.write(results.get(i), i + 1, commands.apply(results.get(i)), body);
    }
    return new Markup().add(HEAD, summary)
        + ("<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n")
        + body
        + ("</main>\n" + resource("timeline.html"))
        + ("<script>\n" + resource("report.js") + "</script>\n</body>\n</html>\n");
  }

  private static String summary(List<Result> results) {
    int missed = Wording.count(results, Expectation.Standing.MISSED);
    int open = Wording.count(results, Expectation.Standing.OPEN);
    String all = Text.count(results.size(), "scenario");
    if (missed + open == 0) {
      return results.isEmpty() ? all : all + (results.size() == 1 ? "," : ", all") + " as expected";
    }
    return all
        + (missed == 0 ? "" : ", " + missed + " not as expected")
        + (open == 0 ? "" : ", " + open + " unknown");
  }

  /** Those that need attention come first. */
  private static void index(List<Result> results, Markup html) {
    html.add(
        """
        <div class="wide"><table class="index">
        <thead><tr><th>Scenario</th><th>Verdict</th><th>Expectation</th><th>Finding</th></tr></thead>
        <tbody>
        """);
    for (Expectation.Standing standing :
        List.of(Expectation.Standing.MISSED, Expectation.Standing.OPEN, Expectation.Standing.MET)) {
      for (int i = 0; i < results.size(); i++) {
        Result result = results.get(i);
        if (result.standing() == standing) {
          html.add("<tr><td><a href=\"#s{}\">{}</a></td><td>", i + 1, result.about().name());
          ScenarioSection.verdict(result, html).add("</td><td>");
          ScenarioSection.standing(result, html);
          html.add("</td><td>{}</td></tr>\n", Wording.finding(result));
        }
      }
    }
    html.add("</tbody></table></div>\n");
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the report's " + name, e);
    }
  }
}
