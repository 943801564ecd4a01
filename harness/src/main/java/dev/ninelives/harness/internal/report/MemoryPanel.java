package dev.ninelives.harness.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/** The value of each object after each column of a timeline. */
final class MemoryPanel implements StoragePanel {
  private static final int MOST_VALUES = 64;

  private final Layout layout;
  private final ToIntFunction<String> texts;
  private final SharedState memory;
  private final Map<Integer, List<Integer>> changes = new HashMap<>();
  private final Map<Integer, long[]> shown = new HashMap<>();

  /** {@code texts} gives each text its number. */
  MemoryPanel(Layout layout, ToIntFunction<String> texts) {
    this.layout = layout;
    this.texts = texts;
    memory = new SharedState(layout);
  }

  @Override
  public int show(Entry entry, int column) {
    int object = apply(entry);
    if (entry instanceof Entry.Crash) {
      catchUp(column); // A power loss can take back any object's writes.
    }
    noteChange(object, column);
    return object;
  }

  @Override
  public void skip(Entry entry) {
    apply(entry);
  }

  @Override
  public void catchUp(int column) {
    for (int object : new TreeSet<>(shown.keySet())) {
      noteChange(object, column);
    }
  }

  /** Returns the object that the entry acts on. */
  private int apply(Entry entry) {
    if (entry instanceof Entry.ObjectStep step && step.object() != Steps.NO_OBJECT) {
      shown.putIfAbsent(step.object(), memory.state(step.object()));
      memory.apply(step);
      return step.object();
    }
    memory.apply(entry);
    return NO_ROW;
  }

  private void noteChange(int object, int column) {
    if (object != NO_ROW) {
      long[] state = memory.state(object);
      if (!Arrays.equals(state, shown.put(object, state))) {
        changes
            .computeIfAbsent(object, unchanged -> new ArrayList<>())
            .addAll(List.of(column, texts.applyAsInt(state(object, state))));
      }
    }
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    List<Declaration> objects = layout.objects();
    int untouched = 0;
    json.writeArrayFieldStart("objects");
    for (int number = 0; number < objects.size(); number++) {
      if (!shown.containsKey(number) && ++untouched > MOST_UNTOUCHED_ROWS) {
        continue;
      }
      Declaration object = objects.get(number);
      json.writeStartObject();
      json.writeNumberField("number", number);
      json.writeStringField("name", Text.printable(object.name()));
      json.writeStringField("type", object.type().label());
      json.writeArrayFieldStart("changes");
      json.writeNumber(-1);
      json.writeNumber(texts.applyAsInt(state(number, Specification.initialState(object))));
      for (int field : changes.getOrDefault(number, List.of())) {
        json.writeNumber(field);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("unlisted", Math.max(0, untouched - MOST_UNTOUCHED_ROWS));
  }

  private String state(int object, long[] state) {
    Declaration declaration = layout.object(object);
    if (state.length <= MOST_VALUES) {
      return Notation.state(declaration, state);
    }
    int end = MOST_VALUES / 4;
    return Notation.state(declaration, Arrays.copyOf(state, end))
        + (" … " + Markup.grouped(state.length - 2L * end) + " more … ")
        + Notation.state(declaration, Arrays.copyOfRange(state, state.length - end, state.length));
  }
}
