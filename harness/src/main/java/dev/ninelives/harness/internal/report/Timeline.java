package dev.ninelives.harness.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A trace as the data that the report's script draws. Shared memory goes along as the changes of
 * each object, so the script needs to know nothing of what operations do.
 */
final class Timeline {
  /** Browsers limit the width of an element. The middle of a longer trace is left out. */
  static final int MOST_ENTRIES = 50_000;

  private static final int MOST_UNTOUCHED_OBJECTS = 500;
  private static final int MOST_VALUES = 64;
  private static final int CONTEXT_LINES = 4;

  private final Trace trace;
  private final boolean stepped;
  private final SharedState memory;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final Map<String, Integer> sites = new LinkedHashMap<>();
  private final Map<Integer, List<Integer>> changes = new HashMap<>();
  private final Map<Integer, long[]> shown = new HashMap<>();
  private final int[] lives;
  private int columns;
  private int loopColumn = -1;

  private Timeline(Trace trace, boolean stepped) {
    this.trace = trace;
    this.stepped = stepped;
    memory = new SharedState(trace.layout());
    lives = new int[trace.layout().processes() + 1];
    Arrays.fill(lives, 1);
  }

  /** Returns the data. Unless {@code stepped}, the trace lacks steps, so memory is not known. */
  static String json(Trace trace, boolean stepped, SourceLines sources) {
    return JsonLine.of(json -> new Timeline(trace, stepped).write(sources, json));
  }

  private void write(SourceLines sources, JsonGenerator json) throws IOException {
    json.writeNumberField("processes", trace.layout().processes());
    json.writeArrayFieldStart("columns");
    writeColumns(json);
    json.writeEndArray();
    json.writeNumberField("loop", loopColumn);
    if (stepped) {
      writeObjects(json);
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
    int gapStart = MOST_ENTRIES / 2;
    int gapEnd = entries.size() - MOST_ENTRIES / 2;
    int events = 0;
    int leftOut = 0;
    BitSet spins = Spins.of(trace);
    Set<Integer> spinning = new TreeSet<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      events += entry.isEvent() ? 1 : 0;
      loopColumn = i == trace.loopStart() ? columns : loopColumn;
      int object = apply(entry);
      if (spins.get(i) && (i < gapStart || i >= gapEnd)) {
        leftOut++;
        spinning.add(entry.process());
        if (!spins.get(i + 1)) {
          writeSpin(leftOut, spinning, json);
          leftOut = 0;
          spinning.clear();
        }
      } else if (i >= gapStart && i < gapEnd) {
        leftOut += entry.isEvent() ? 1 : 0;
        if (i == gapEnd - 1) {
          writeGap(leftOut, json);
          leftOut = 0;
          spinning.clear();
        }
      } else if (!(entry instanceof Entry.Finished
          && i > 0
          && entries.get(i - 1) instanceof Entry.Decided)) {
        String site = entry instanceof Entry.Step step ? step.site() : "";
        noteChange(object);
        writeColumn(
            kind(entry),
            json,
            entry.process(),
            entry.isEvent() ? events : -1,
            number(texts, trace.describe(entry)),
            site.isEmpty() ? -1 : number(sites, site),
            object);
      }
    }
  }

  /** Returns the object that the entry acts on. */
  private int apply(Entry entry) {
    if (entry instanceof Entry.Crash crash) {
      for (int p = 0; p < trace.layout().processes(); p++) {
        lives[p] += crash.takes(p) ? 1 : 0;
      }
    } else if (entry instanceof Entry.ObjectStep step && step.object() != Steps.NO_OBJECT) {
      shown.putIfAbsent(step.object(), memory.state(step.object()));
      memory.apply(step);
      return step.object();
    }
    return Steps.NO_OBJECT;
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

  /** Memory catches up here with all that was left out. */
  private void writeLeftOut(String kind, String text, int[] rest, JsonGenerator json)
      throws IOException {
    for (int object : new TreeSet<>(shown.keySet())) {
      noteChange(object);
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

  private void noteChange(int object) {
    if (object != Steps.NO_OBJECT) {
      long[] state = memory.state(object);
      if (!Arrays.equals(state, shown.put(object, state))) {
        changes
            .computeIfAbsent(object, unchanged -> new ArrayList<>())
            .addAll(List.of(columns, number(texts, state(object, state))));
      }
    }
  }

  /** An object's changes are pairs of a column and a text, and the first is its initial state. */
  private void writeObjects(JsonGenerator json) throws IOException {
    List<Declaration> objects = trace.layout().objects();
    int untouched = 0;
    json.writeArrayFieldStart("objects");
    for (int number = 0; number < objects.size(); number++) {
      if (!shown.containsKey(number) && ++untouched > MOST_UNTOUCHED_OBJECTS) {
        continue;
      }
      Declaration object = objects.get(number);
      json.writeStartObject();
      json.writeNumberField("number", number);
      json.writeStringField("name", Text.printable(object.name()));
      json.writeStringField("type", object.type().label());
      json.writeArrayFieldStart("changes");
      json.writeNumber(-1);
      json.writeNumber(number(texts, state(number, Specification.initialState(object))));
      for (int field : changes.getOrDefault(number, List.of())) {
        json.writeNumber(field);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("unlisted", Math.max(0, untouched - MOST_UNTOUCHED_OBJECTS));
  }

  private String state(int object, long[] state) {
    Declaration declaration = trace.layout().object(object);
    if (state.length <= MOST_VALUES) {
      return Notation.state(declaration, state);
    }
    int end = MOST_VALUES / 4;
    return Notation.state(declaration, Arrays.copyOf(state, end))
        + (" … " + Markup.grouped(state.length - 2L * end) + " more … ")
        + Notation.state(declaration, Arrays.copyOfRange(state, state.length - end, state.length));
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
