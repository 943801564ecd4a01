package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.base.Wrapping;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A trace as a table with one column for each process, and the kills in it. */
public final class TraceTable {
  /** In a longer trace, steps that only go round in circles are folded away. */
  private static final int FOLD_ABOVE_ENTRIES = 100;

  private static final int MOST_ROWS = 400;
  private static final int MOST_CELL_CHARACTERS = 100;
  private static final int GAP = 3;
  private static final int NARROWEST = "SIGKILL".length() + GAP;

  /** A cell in the last column has this much room at least, and else there are no columns. */
  private static final int LEAST_ROOM = 24;

  /** A file workload's cells are long, so its columns close up to this even on a wider screen. */
  private static final int USUAL_COLUMNS = 80;

  private final Trace trace;
  private final List<Row> rows = new ArrayList<>();

  /** A row for no process spans the table. */
  private record Row(String number, @Nullable Integer process, String text, boolean overhangs) {}

  private TraceTable(Trace trace) {
    this.trace = trace;
  }

  /** Returns the lines, indented by two spaces, as wide as they need to be. */
  public static List<String> lines(Trace trace) {
    return lines(trace, Wrapping.UNLIMITED);
  }

  /** Returns the lines, indented by two spaces, for a screen of this many columns. */
  static List<String> lines(Trace trace, int columns) {
    TraceTable table = new TraceTable(trace);
    if (trace.ofFiles()) {
      table.fill(new Excerpt(trace));
    } else {
      table.fill();
    }
    return table.layOut(columns);
  }

  private void fill(Excerpt excerpt) {
    List<Entry> entries = trace.entries();
    int events = 0;
    int foldStart = 0;
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      events += entry.isEvent() ? 1 : 0;
      if (excerpt.keeps(i)) {
        addFold(excerpt.summary(foldStart, i), excerpt.actors(foldStart, i));
        foldStart = i + 1;
        add(
            entry,
            entry.isEvent() ? Integer.toString(events) : "",
            cell(excerpt, i),
            entry instanceof Entry.Failed failed && failed.stackTrace().isEmpty());
      }
    }
  }

  private void addFold(String summary, List<Integer> actors) {
    if (summary.isEmpty()) {
      return;
    } else if (actors.size() == 1) {
      rows.add(new Row("", actors.get(0), "... " + summary, true));
    } else {
      String names = actors.stream().map(trace::nameOf).collect(Collectors.joining(", "));
      rows.add(new Row("", null, "... " + names + ": " + summary, true));
    }
  }

  /** A failure's message stands above the table, and again in its stack trace. */
  private String cell(Excerpt excerpt, int index) {
    Entry entry = trace.entries().get(index);
    if (entry instanceof Entry.Failed failed
        && !failed.cause().isEmpty()
        && !failed.stackTrace().isEmpty()) {
      return "threw " + Text.printable(failed.cause());
    }
    String site = entry instanceof Entry.Step step ? step.site() : "";
    return cell(excerpt.describe(index)) + Text.printable(site.isEmpty() ? "" : ", " + site);
  }

  private void fill() {
    List<Entry> entries = trace.entries();
    Map<Entry, Integer> repeats = new HashMap<>();
    Map<Integer, String> sites = new HashMap<>();
    BitSet spins = Spins.of(trace);
    int events = 0;
    int folded = 0;
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      events += entry.isEvent() ? 1 : 0;
      boolean last = i == entries.size() - 1;
      if (entry instanceof Entry.Step step) {
        sites.put(step.process(), step.site());
      } else if (entry instanceof Entry.Crash) {
        repeats.clear();
      }
      if (entries.size() > FOLD_ABOVE_ENTRIES
          && !last
          && i != trace.loopStart()
          && (repeats.merge(kind(entry), 1, Integer::sum) > 12 || spins.get(i))) {
        folded += entry.isEvent() ? 1 : 0;
        continue;
      }
      if (folded > 0) {
        rows.add(
            new Row(
                "", null, "... " + Text.count(folded, "more event") + " like those above", true));
        folded = 0;
      }
      if (i == trace.loopStart()) {
        rows.add(new Row("", null, "... and from here on, for ever:", true));
      }
      if (!(entry instanceof Entry.Finished
          && i > 0
          && entries.get(i - 1) instanceof Entry.Decided)) {
        add(
            entry,
            entry.isEvent() ? Integer.toString(events) : "",
            last ? sites.getOrDefault(entry.process(), "") : "");
      }
    }
    if (rows.size() > MOST_ROWS) {
      List<Row> middle = rows.subList(MOST_ROWS / 2, rows.size() - MOST_ROWS / 4);
      String gap = "... " + Text.count(middle.size(), "row") + " left out";
      middle.clear();
      middle.add(new Row("", null, gap, true));
    }
  }

  /**
   * Steps that differ only in their values are of one kind, as the turns of a counting loop are.
   */
  private static Entry kind(Entry entry) {
    return entry instanceof Entry.ObjectStep step
        ? new Entry.ObjectStep(
            step.process(), step.object(), step.operation(), 0, 0, 0, 0, step.site())
        : entry;
  }

  private static String cell(String text) {
    return Text.shorten(Text.printable(text), MOST_CELL_CHARACTERS);
  }

  private void add(Entry entry, String number, String site) {
    boolean failed = entry instanceof Entry.Failed;
    boolean placed = !site.isEmpty() && !failed && !(entry instanceof Entry.Crash);
    String place = placed ? " (" + Text.printable(site) + ")" : "";
    add(entry, number, cell(trace.describe(entry)) + place, placed || failed);
  }

  private void add(Entry entry, String number, String text, boolean overhangs) {
    rows.add(
        new Row(
            number,
            entry instanceof Entry.Crash crash && crash.loss() != null
                ? null
                : Integer.valueOf(entry.process()),
            text,
            overhangs));
  }

  private List<String> layOut(int columns) {
    int processes = trace.layout().processes();
    boolean audited = trace.entries().stream().anyMatch(entry -> entry.process() == processes);
    int[] widths = new int[audited ? processes + 1 : processes];
    Arrays.fill(widths, NARROWEST);
    int numberWidth = 1;
    for (Row row : rows) {
      numberWidth = Math.max(numberWidth, row.number().length());
      if (row.process() != null && row.process() != Entry.ALL && !row.overhangs()) {
        widths[row.process()] = Math.max(widths[row.process()], row.text().length() + GAP);
      }
    }
    int room = columns - numberWidth - 4;
    boolean files = trace.ofFiles();
    int wanted = files ? Math.min(columns, USUAL_COLUMNS) - numberWidth - 4 : room;
    boolean fits = squeeze(widths, wanted);
    return (files && !fits) || start(widths, widths.length - 1) + LEAST_ROOM > room
        ? inOneColumn(numberWidth, room)
        : inColumns(numberWidth, widths, room);
  }

  /**
   * A row has one cell, which may run on under the next process's name. So columns can give. Says
   * whether all cells then fit.
   */
  private boolean squeeze(int[] widths, int room) {
    int last = widths.length - 1;
    for (int most = Arrays.stream(widths).max().orElse(0); most >= NARROWEST; most--) {
      for (int p = 0; p < last; p++) {
        widths[p] = Math.min(widths[p], most);
      }
      if (start(widths, last) + LEAST_ROOM <= room
          && IntStream.rangeClosed(1, last)
              .allMatch(p -> start(widths, p) + widestCell(p) <= room)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the widest cell of a process that should stay on one line. */
  private int widestCell(int process) {
    return rows.stream()
        .filter(row -> Objects.equals(row.process(), process) && !row.overhangs())
        .mapToInt(row -> row.text().length())
        .max()
        .orElse(0);
  }

  private static int start(int[] widths, int process) {
    return Arrays.stream(widths, 0, process).sum();
  }

  private List<String> inColumns(int numberWidth, int[] widths, int room) {
    int processes = trace.layout().processes();
    List<String> lines = new ArrayList<>(List.of(line("#", numberWidth, widths, trace::nameOf)));
    for (Row row : rows) {
      int process = row.process() == null ? 0 : row.process();
      String number = row.number();
      for (String part :
          Wrapping.lines(row.text(), room - start(widths, Math.max(0, process)), 2)) {
        lines.add(
            line(
                number,
                numberWidth,
                widths,
                p -> p == process || (process == Entry.ALL && p < processes) ? part : ""));
        number = "";
      }
    }
    return lines;
  }

  /** With too many processes for the screen, each row names its own. */
  private List<String> inOneColumn(int numberWidth, int room) {
    int[] widths = {"audit".length() + 2, 0};
    List<String> lines = new ArrayList<>();
    for (Row row : rows) {
      String name = row.process() == null ? "" : trace.nameOf(row.process());
      String number = row.number();
      for (String part : Wrapping.lines(row.text(), room - widths[0], 2)) {
        lines.add(line(number, numberWidth, widths, List.of(name, part)::get));
        number = "";
      }
    }
    return lines;
  }

  private static String line(
      String number, int numberWidth, int[] widths, IntFunction<String> cells) {
    StringBuilder line =
        new StringBuilder(" ".repeat(2 + numberWidth - number.length()) + number + "  ");
    for (int p = 0; p < widths.length; p++) {
      String cell = cells.apply(p);
      line.append(cell).append(" ".repeat(Math.max(0, widths[p] - cell.length())));
    }
    return line.toString().stripTrailing();
  }
}
