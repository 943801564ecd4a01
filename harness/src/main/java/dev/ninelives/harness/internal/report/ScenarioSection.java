package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.LastStep;
import dev.ninelives.harness.internal.report.result.LostWrite;
import dev.ninelives.harness.internal.report.result.ObjectCounts;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.storage.FolderImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One scenario in the HTML report: what was covered, its failures, outcomes and crash map. */
final class ScenarioSection {
  private static final int OPEN_OUTCOMES = 12;

  private ScenarioSection() {}

  static void write(Result result, int number, CommandText command, Markup html) {
    html.add("<section class=\"scenario\" id=\"s{}\" tabindex=\"-1\">\n<h2>", number);
    verdict(result, html).add(" <span class=\"name\">{}</span> ", result.about().name());
    standing(result, html).add("</h2>\n");
    facts(result, html);
    FolderImage prepared = result.ofFiles() ? PreparedFolder.of(result) : null;
    for (Finding finding : result.violations()) {
      finding(result, finding, prepared, command, html);
    }
    Counts counts = result.counts();
    if (counts != null && counts.trials() > 0) {
      outcomes(counts, result.about().properties().contains(Property.VALIDITY), html);
      CrashMap.write(result, counts, html);
    } else if (result.search() != null) {
      html.add(
          "<p class=\"hint\">A search has no trials to count. The command <code>run</code> adds outcomes and a map of crashes.</p>\n");
    }
    html.add("</section>\n");
  }

  static Markup verdict(Result result, Markup html) {
    String label = result.verdict().label();
    return html.add("<span class=\"verdict {}\">{}</span>", label, label);
  }

  static Markup standing(Result result, Markup html) {
    return switch (result.standing()) {
      case MET -> html.add("<span class=\"standing met\">✓ as expected</span>");
      case MISSED -> html.add("<span class=\"standing missed\">✗ not as expected</span>");
      case OPEN -> html.add("<span class=\"standing open\">? left open</span>");
    };
  }

  private static void facts(Result result, Markup html) {
    html.add("<dl class=\"facts\">\n");
    fact("File", result.about().file(), html);
    fact("Expected", Wording.expectation(result), html);
    if (result.reason() != null) {
      html.add("<dt>Left open</dt><dd class=\"open\">{}</dd>\n", result.reason());
    }
    fact("Covered", result.covered(), html);
    if (result.about().image() != null) {
      fact("Backend", result.about().backend(), html);
    }
    Result.Search search = result.search();
    if (search != null) {
      OptionalInt steps = search.mostSteps();
      String longest =
          steps.isEmpty() ? "" : "; the longest life takes " + Text.count(steps.getAsInt(), "step");
      fact("Searched", Text.count(search.states(), "state") + longest, html);
    }
    if (result.layout() != null) {
      fact("Properties", Wording.properties(result), html);
      if (result.ofFiles()) {
        fact("Crash points", Wording.crashPoints(result), html);
      } else {
        fact("Objects", ObjectCounts.of(result.layout()).describe(), html);
      }
    }
    for (String note : result.notes()) {
      fact("Note", note, html);
    }
    html.add("</dl>\n");
  }

  private static void fact(String term, String text, Markup html) {
    html.add("<dt>{}</dt><dd>{}</dd>\n", term, text);
  }

  private static void finding(
      Result result,
      Finding finding,
      @Nullable FolderImage prepared,
      CommandText command,
      Markup html) {
    Counts counts = result.counts();
    boolean free = counts != null && counts.strategy().equals("free") && finding.replay() == null;
    html.add(
        """
        <article class="violation">
        <h3><span class="property">{}</span> {}</h3>
        <p class="hint">{}, {}.</p>
        """,
        finding.violation().property().label(),
        finding.violation().message(),
        (result.ofFiles() ? "Fails " + Wording.extent(result, finding) + ". " : "")
            + (free
                ? "A free trial, which shows no steps"
                : Text.count(finding.trace().events(), "event")),
        Wording.trust(result, finding));
    html.data(
        result.ofFiles()
            ? Timeline.ofFiles(
                finding.trace(), prepared, result.about().disk(), SourceLines.of(result))
            : Timeline.ofMemory(finding.trace(), !free, SourceLines.of(result)));
    placesToLook(finding, command, html);
    if (!finding.stackTrace().isEmpty()) {
      html.add("<details class=\"stack\" open><summary>The stack trace</summary><pre>");
      html.lines(StackTraces.whole(finding.stackTrace())).add("</pre></details>\n");
    }
    html.add("<details class=\"as-text\" open><summary>The trace as text</summary><pre>");
    html.lines(TraceTable.lines(finding.trace())).add("</pre></details>\n</article>\n");
  }

  private static void placesToLook(Finding finding, CommandText command, Markup html) {
    html.add("<dl class=\"facts\">\n");
    LastStep last = LastStep.in(finding.trace());
    if (last != null) {
      fact(
          "Before the crash",
          last.text() + (last.site().isEmpty() ? "" : ", " + last.site()),
          html);
    }
    LostWrite.in(finding.trace()).forEach(write -> fact("Lost", write.describe(), html));
    if (finding.replay() != null) {
      html.add(
          "<dt>Run it again</dt><dd><code>{}</code></dd>\n", command.line("run", finding.replay()));
    }
    if (finding.region() != null) {
      html.add(
          "<dt>See the {}</dt><dd><code>{}</code></dd>\n",
          finding.keepsFolder() ? "folder" : "region",
          command.line("inspect", finding.region()));
    }
    html.add("</dl>\n");
  }

  private static void outcomes(Counts counts, boolean decides, Markup html) {
    List<Map.Entry<String, Long>> rows = new ArrayList<>(counts.outcomes().entrySet());
    rows.sort(Collections.reverseOrder(Map.Entry.comparingByValue()));
    html.add("<h3>Outcomes</h3>\n");
    if (decides) {
      html.add(
          """
          <p class="hint">What p0, p1, … decided. <code>10/20</code> is a process whose lives \
          decided differently, and <code>-</code> one that had not decided.</p>
          """);
    } else {
      html.add(
          "<p class=\"hint\">A trial either finished, or broke the property that is named.</p>\n");
    }
    int open = Math.min(OPEN_OUTCOMES, rows.size());
    outcomeTable(rows.subList(0, open), counts.trials(), html);
    if (open < rows.size()) {
      html.add("<details><summary>{}</summary>\n", Text.count(rows.size() - open, "rarer outcome"));
      outcomeTable(rows.subList(open, rows.size()), counts.trials(), html);
      html.add("</details>\n");
    }
  }

  private static void outcomeTable(List<Map.Entry<String, Long>> rows, long trials, Markup html) {
    html.add(
        """
        <table class="outcomes"><thead><tr><th>Outcome</th><th class="n">Trials</th>\
        <th class="n">Share</th><td></td></tr></thead><tbody>
        """);
    for (Map.Entry<String, Long> row : rows) {
      long permille = Math.round(1000.0 * row.getValue() / trials);
      String percent = permille / 10 + "." + permille % 10;
      html.add(
          """
          <tr><td><code>{}</code></td><td class="n">{}</td><td class="n">{}%</td>\
          <td class="bar"><i style="width:{}%"></i></td></tr>
          """,
          row.getKey(), Markup.grouped(row.getValue()), permille == 0 ? "<0.1" : percent, percent);
    }
    html.add("</tbody></table>\n");
  }
}
