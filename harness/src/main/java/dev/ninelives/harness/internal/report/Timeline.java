package dev.ninelives.harness.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.report.result.LostWrite;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A trace as the data that the report's script draws. */
final class Timeline {
  /** Browsers limit the width of an element. The middle of a longer trace is left out. */
  static final int MOST_ENTRIES = 50_000;

  /**
   * A step on a file brings its bytes along, and a result has a trace for each cause. So of a
   * longer trace of a file workload, only the entries around its crashes and its end are drawn.
   */
  private static final int MOST_FILE_ENTRIES = 1_000;

  private static final int ENTRIES_AROUND = 200;
  private static final int CONTEXT_LINES = 4;

  private final Trace trace;
  private final @Nullable Excerpt excerpt;
  private final @Nullable StoragePanel storage;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final Map<String, Integer> sites = new LinkedHashMap<>();
  private final int[] lives;
  private int columns;
  private int loopColumn = -1;

  private Timeline(
      Trace trace, boolean files, Function<ToIntFunction<String>, @Nullable StoragePanel> panel) {
    this.trace = trace;
    excerpt = files ? new Excerpt(trace) : null;
    storage = panel.apply(text -> number(texts, text));
    lives = new int[trace.layout().processes() + 1];
    Arrays.fill(lives, 1);
  }

  /** Returns the data. Unless {@code stepped}, the trace lacks steps, so memory is not known. */
  static String ofMemory(Trace trace, boolean stepped, SourceLines sources) {
    return new Timeline(
            trace, false, texts -> stepped ? new MemoryPanel(trace.layout(), texts) : null)
        .json(sources);
  }

  /** Returns the data for a file workload. Its files are not known if {@code prepared} is null. */
  static String ofFiles(
      Trace trace, @Nullable FolderImage prepared, Disk disk, SourceLines sources) {
    return new Timeline(
            trace,
            true,
            texts ->
                prepared == null
                    ? null
                    : new FolderPanel(prepared, PowerLossStates.of(trace, prepared, disk), texts))
        .json(sources);
  }

  private String json(SourceLines sources) {
    return JsonLine.of(json -> write(sources, json));
  }

  private void write(SourceLines sources, JsonGenerator json) throws IOException {
    json.writeNumberField("processes", trace.layout().processes());
    json.writeBooleanField("files", excerpt != null);
    json.writeArrayFieldStart("columns");
    writeColumns(json);
    json.writeEndArray();
    json.writeNumberField("loop", loopColumn);
    json.writeObjectFieldStart("lost");
    for (LostWrite write : LostWrite.in(trace)) {
      json.writeStringField(Integer.toString(write.event()), write.part());
    }
    json.writeEndObject();
    if (storage != null) {
      storage.write(json);
    }
    json.writeArrayFieldStart("sites");
    for (String site : sites.keySet()) {
      writeSite(Site.of(site), sources, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("texts");
    for (String text : texts.keySet()) {
      json.writeString(Text.printable(text));
    }
    json.writeEndArray();
  }

  /** A column is {@code [kind, process, event, text, site, object]}, and -1 stands for none. */
  private void writeColumns(JsonGenerator json) throws IOException {
    List<Entry> entries = trace.entries();
    BitSet gaps = gaps();
    BitSet spins = Spins.of(trace);
    Set<Integer> spinning = new TreeSet<>();
    int events = 0;
    int leftOut = 0;
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      events += entry.isEvent() ? 1 : 0;
      loopColumn = i == trace.loopStart() ? columns : loopColumn;
      countLives(entry);
      if (!gaps.get(i) && !spins.get(i)) {
        writeEntry(i, events, json);
        continue;
      } else if (storage != null) {
        storage.skip(entry);
      }
      leftOut += entry.isEvent() ? 1 : 0;
      spinning.add(entry.process());
      if (!gaps.get(i + 1) && (gaps.get(i) || !spins.get(i + 1))) {
        if (gaps.get(i)) {
          writeGap(leftOut, json);
        } else {
          writeSpin(leftOut, spinning, json);
        }
        leftOut = 0;
        spinning.clear();
      }
    }
  }

  /** Returns the entries that are left out of a long trace. */
  private BitSet gaps() {
    int size = trace.entries().size();
    BitSet gaps = new BitSet();
    if (excerpt == null && size > MOST_ENTRIES) {
      gaps.set(MOST_ENTRIES / 2, size - MOST_ENTRIES / 2);
    } else if (excerpt != null && size > MOST_FILE_ENTRIES) {
      gaps.set(0, size - ENTRIES_AROUND);
      for (int crash : excerpt.crashes()) {
        gaps.clear(Math.max(0, crash - ENTRIES_AROUND), crash + ENTRIES_AROUND);
      }
      IntStream.range(0, size).filter(excerpt::keeps).forEach(gaps::clear);
    }
    return gaps;
  }

  /** Writes the column of an entry, unless it is one that tells a reader nothing. */
  private void writeEntry(int index, int events, JsonGenerator json) throws IOException {
    Entry entry = trace.entries().get(index);
    if (excerpt != null
        ? excerpt.hides(index)
        : entry instanceof Entry.Finished
            && index > 0
            && trace.entries().get(index - 1) instanceof Entry.Decided) {
      return;
    }
    String site = entry instanceof Entry.Step step ? step.site() : "";
    writeColumn(
        kind(entry),
        json,
        entry.process(),
        entry.isEvent() ? events : -1,
        number(texts, excerpt == null ? trace.describe(entry) : excerpt.describe(index)),
        site.isEmpty() ? -1 : number(sites, site),
        storage == null ? StoragePanel.NO_ROW : storage.show(entry, columns));
  }

  private void countLives(Entry entry) {
    if (entry instanceof Entry.Crash crash) {
      for (int p = 0; p < trace.layout().processes(); p++) {
        lives[p] += crash.takes(p) ? 1 : 0;
      }
    }
  }

  /** The column of a spin goes on with the processes that spin. */
  private void writeSpin(int steps, Set<Integer> processes, JsonGenerator json) throws IOException {
    int[] rest = processes.stream().mapToInt(process -> process).toArray();
    writeLeftOut("spin", Text.count(steps, "more step") + " of the same", rest, json);
  }

  /** The column of a gap goes on with the number of each process's life after it. */
  private void writeGap(int events, JsonGenerator json) throws IOException {
    writeLeftOut("gap", Text.count(events, "event") + " left out", lives, json);
  }

  /** The storage catches up here with all that was left out. */
  private void writeLeftOut(String kind, String text, int[] rest, JsonGenerator json)
      throws IOException {
    if (storage != null) {
      storage.catchUp(columns);
    }
    int[] fields =
        Arrays.copyOf(new int[] {Entry.ALL, -1, number(texts, text), -1, -1}, 5 + rest.length);
    System.arraycopy(rest, 0, fields, 5, rest.length);
    writeColumn(kind, json, fields);
  }

  private void writeColumn(String kind, JsonGenerator json, int... fields) throws IOException {
    json.writeStartArray();
    json.writeString(kind);
    for (int field : fields) {
      json.writeNumber(field);
    }
    json.writeEndArray();
    columns++;
  }

  private static void writeSite(Site site, SourceLines sources, JsonGenerator json)
      throws IOException {
    int first = Math.max(1, site.line() - CONTEXT_LINES);
    int last = Math.min(sources.count(site.file()), site.line() + CONTEXT_LINES);
    json.writeStartObject();
    json.writeStringField("file", Text.printable(site.file()));
    json.writeNumberField("line", site.line());
    json.writeNumberField("first", first);
    json.writeArrayFieldStart("source");
    for (int line = first; line <= last; line++) {
      json.writeString(Text.printable(sources.line(site.file(), line)));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static int number(Map<String, Integer> numbers, String text) {
    Integer known = numbers.putIfAbsent(text, numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }

  private static String kind(Entry entry) {
    return switch (entry.kind()) {
      case OBJECT_STEP, FILE_STEP, WAIT_STEP -> "step";
      case CRASH -> "crash";
      case FAILED -> "failure";
      case DECIDED, RETURNED, ACKNOWLEDGED -> "result";
      case TIME, INVOKED, ENTERED, FINISHED -> "mark";
    };
  }
}
