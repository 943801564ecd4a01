package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which steps and source lines had a crash right after them, and which never had. */
final class CrashMap {
  private static final int CONTEXT_LINES = 3;
  private static final int OPEN_STEPS = 8;
  private static final int MOST_STEPS = 200;

  private static final String HOW_FILES_ARE_HIT =
      "A crash hits the last step by which its victim changed something, so the lines that were hit"
          + " were crash points. A step that makes no new crash state, as a flush may not, needs no hit.";

  private final Layout layout;
  private final SourceLines sources;
  private final Markup html;

  /** One step of a line. Those that no crash hit come first, so that no limit hides them. */
  private record Step(Counts.Spot spot, Counts.Hits hits) implements Comparable<Step> {
    boolean hit() {
      return hits.crashes() > 0;
    }

    @Override
    public int compareTo(Step other) {
      if (hit() != other.hit()) {
        return Boolean.compare(hit(), other.hit());
      }
      if (!spot.fileAction().equals(other.spot.fileAction())) {
        return spot.fileAction().compareTo(other.spot.fileAction());
      }
      return spot.object() != other.spot.object()
          ? Integer.compare(spot.object(), other.spot.object())
          : Comparator.nullsLast(Comparator.<Operation>naturalOrder())
              .compare(spot.operation(), other.spot.operation());
    }
  }

  private CrashMap(Layout layout, SourceLines sources, Markup html) {
    this.layout = layout;
    this.sources = sources;
    this.html = html;
  }

  static void write(Result result, Counts counts, Markup html) {
    html.add("<h3>Where the crashes landed</h3>\n");
    if (counts.strategy().equals("free")) {
      html.add(
          "<p class=\"hint\">{}, of which {} cut a life short. Free trials show no steps, so there is no map.</p>\n",
          Text.count(counts.crashes(), "crash"),
          Markup.grouped(counts.crashesInside()));
    } else if (result.layout() == null || counts.spots().isEmpty()) {
      html.add("<p class=\"hint\">No step was taken.</p>\n");
    } else if (counts.crashes() == 0) {
      html.add("<p class=\"hint\">No trial had a crash.</p>\n");
    } else {
      new CrashMap(result.layout(), SourceLines.of(result), html).write(counts);
    }
  }

  private void write(Counts counts) {
    Map<String, TreeMap<Integer, List<Step>>> files = new TreeMap<>();
    int hit = 0;
    for (Map.Entry<Counts.Spot, Counts.Hits> spot : counts.spots().entrySet()) {
      Site site = Site.of(spot.getKey().site());
      Step step = new Step(spot.getKey(), spot.getValue());
      files
          .computeIfAbsent(site.file(), file -> new TreeMap<>())
          .computeIfAbsent(site.line(), line -> new ArrayList<>())
          .add(step);
      hit += step.hit() ? 1 : 0;
    }
    html.add(
        """
        <p class="hint"><b>{} hit {} of the {} that the code was seen to take.</b> \
        {}</p>
        <div class="wide"><table class="map"><thead><tr><th class="n">Line</th><th>Steps, and the \
        crashes that hit each</th><th class="n">Taken</th><th class="n">Crashes</th></tr></thead>
        """,
        Text.count(counts.crashes(), "crash"),
        Markup.grouped(hit),
        Text.count(counts.spots().size(), "step"),
        counts.ofFiles() ? HOW_FILES_ARE_HIT : "A crash hits the last step that its victim took.");
    for (Map.Entry<String, TreeMap<Integer, List<Step>>> file : files.entrySet()) {
      file(file.getKey(), file.getValue());
    }
    html.add("</table></div>\n");
  }

  private void file(String file, NavigableMap<Integer, List<Step>> lines) {
    html.add(
        "<tbody><tr class=\"file\"><th colspan=\"4\" scope=\"rowgroup\">{}</th></tr>\n",
        file.isEmpty() ? "Source not known" : file);
    int shown = 0;
    for (Map.Entry<Integer, List<Step>> line : lines.entrySet()) {
      int number = line.getKey();
      if (shown > 0 && shown + 1 < number - CONTEXT_LINES && sources.count(file) > 0) {
        html.add("<tr class=\"context\"><td class=\"n\">⋮</td><td colspan=\"3\"></td></tr>\n");
      }
      context(file, Math.max(shown + 1, number - CONTEXT_LINES), number - 1);
      line(number, sources.line(file, number), line.getValue());
      Integer next = lines.higherKey(number);
      shown = next == null ? number + CONTEXT_LINES : Math.min(next - 1, number + CONTEXT_LINES);
      context(file, number + 1, shown);
    }
    html.add("</tbody>\n");
  }

  private void context(String file, int first, int last) {
    for (int number = first; number <= Math.min(last, sources.count(file)); number++) {
      html.add(
          "<tr class=\"context\"><td class=\"n\">{}</td><td colspan=\"3\"><code>{}</code></td></tr>\n",
          number,
          sources.line(file, number));
    }
  }

  private void line(int number, String source, List<Step> steps) {
    Collections.sort(steps);
    long taken = 0;
    long crashes = 0;
    for (Step step : steps) {
      taken += step.hits().steps();
      crashes += step.hits().crashes();
    }
    html.add(
        "<tr class=\"{}\"><td class=\"n\">{}</td><td><div class=\"steps\">",
        crashes == 0 ? "never" : "hit",
        number == 0 ? "" : number);
    if (!source.isEmpty()) {
      html.add("<code>{}</code>", source);
    }
    int open = Math.min(OPEN_STEPS, steps.size());
    chips(steps.subList(0, open));
    if (open < steps.size()) {
      html.add("<details><summary>{} more</summary>", Markup.grouped(steps.size() - open));
      chips(steps.subList(open, Math.min(MOST_STEPS, steps.size())));
      if (steps.size() > MOST_STEPS) {
        html.add("and {} not listed", Markup.grouped(steps.size() - MOST_STEPS));
      }
      html.add("</details>");
    }
    html.add(
        "</div></td><td class=\"n\">{}</td><td class=\"n\">{}</td></tr>\n",
        Markup.grouped(taken),
        crashes == 0 ? "never hit" : Markup.grouped(crashes));
  }

  private void chips(List<Step> steps) {
    for (Step step : steps) {
      int object = step.spot().object();
      html.add(
          "<span class=\"chip {}\" title=\"taken {}\">{}{} <b>{}</b></span> ",
          step.hit() ? "hit" : "never",
          Text.count(step.hits().steps(), "time"),
          object == Steps.NO_OBJECT ? "" : layout.object(object).name() + ".",
          step.spot().label(),
          step.hit() ? Markup.grouped(step.hits().crashes()) : "never");
    }
  }
}
