package dev.ninelives.harness.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** The names in a trial's folder after each column, and the bytes around what each step wrote. */
final class FolderPanel implements StoragePanel {
  /** The text of a name that does not exist. */
  private static final int ABSENT = -1;

  private final PowerLossStates losses;
  private final ToIntFunction<String> texts;
  private final Map<String, Name> names = new TreeMap<>();
  private final Map<Integer, WrittenBytes> written = new LinkedHashMap<>();
  private FolderImage folder;
  private int lossesSoFar;
  private boolean known = true;
  private int lastKnownColumn = -1;

  private static final class Name {
    final int number;
    final List<Integer> changes;
    String state;
    boolean touched;

    Name(int number, String state, int text) {
      this.number = number;
      this.state = state;
      changes = new ArrayList<>(List.of(-1, text));
    }
  }

  /** Starts from the prepared folder. {@code texts} gives each text its number. */
  FolderPanel(FolderImage prepared, PowerLossStates losses, ToIntFunction<String> texts) {
    this.losses = losses;
    folder = prepared.copy();
    this.texts = texts;
    for (String name : folder.names().keySet()) {
      names.put(name, new Name(names.size(), stateOf(name), number(stateOf(name))));
    }
  }

  @Override
  public int show(Entry entry, int column) {
    FileAction action = entry instanceof Entry.FileStep step ? step.action() : null;
    FileImage file = action == null ? null : folder.file(action.file());
    WrittenBytes bytes =
        action != null && file != null && action.writesBytes()
            ? new WrittenBytes(action, file)
            : null;
    skip(entry);
    if (!known) {
      return NO_ROW;
    }
    lastKnownColumn = column;
    if (entry instanceof Entry.Crash) {
      catchUp(column);
    }
    if (action == null) {
      return NO_ROW;
    } else if (bytes != null) {
      written.put(column, bytes.after(requireNonNull(folder.file(action.file()))));
      folder.names().forEach((name, number) -> noteIf(number == action.file(), name, column));
    } else if (action.type().changes()) {
      catchUp(column);
    }
    boolean named =
        action.type() == FileAction.Type.RENAME || action.type() == FileAction.Type.LINK;
    Name row = names.get(named ? action.target() : action.path());
    if (row == null) {
      return NO_ROW;
    }
    row.touched = true;
    return row.number;
  }

  @Override
  public void skip(Entry entry) {
    if (entry instanceof Entry.FileStep step) {
      folder.apply(step.action());
    } else if (entry instanceof Entry.Crash crash && crash.loss() != null) {
      known &= lossesSoFar < losses.folders().size();
      folder = known ? losses.folders().get(lossesSoFar++).copy() : folder;
    }
  }

  @Override
  public void catchUp(int column) {
    if (known) {
      lastKnownColumn = column;
      for (String name : folder.names().keySet()) {
        names.putIfAbsent(name, new Name(names.size(), "", ABSENT));
      }
      names.keySet().forEach(name -> noteIf(true, name, column));
    }
  }

  private void noteIf(boolean concerned, String name, int column) {
    if (concerned) {
      Name row = requireNonNull(names.get(name));
      String state = stateOf(name);
      if (!state.equals(row.state)) {
        row.state = state;
        row.touched = true;
        row.changes.addAll(List.of(column, number(state)));
      }
    }
  }

  /** Returns the empty string if there is no such name. */
  private String stateOf(String name) {
    Long number = folder.names().get(name);
    FileImage file = number == null ? null : folder.file(number);
    return file == null ? "" : FolderText.describe(file);
  }

  private int number(String state) {
    return state.isEmpty() ? ABSENT : texts.applyAsInt(state);
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    int untouched = 0;
    json.writeArrayFieldStart("objects");
    for (Map.Entry<String, Name> name : names.entrySet()) {
      Name row = name.getValue();
      if (row.touched || ++untouched <= MOST_UNTOUCHED_ROWS) {
        json.writeStartObject();
        json.writeNumberField("number", row.number);
        json.writeStringField("name", Text.printable(name.getKey()));
        json.writeFieldName("changes");
        json.writeArray(row.changes.stream().mapToInt(n -> n).toArray(), 0, row.changes.size());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeNumberField("unlisted", Math.max(0, untouched - MOST_UNTOUCHED_ROWS));
    json.writeFieldName("kept");
    json.writeArray(losses.kept().stream().mapToInt(n -> n).toArray(), 0, losses.kept().size());
    if (!known) {
      json.writeNumberField("lastKnown", lastKnownColumn);
    }
    json.writeObjectFieldStart("written");
    for (Map.Entry<Integer, WrittenBytes> bytes : written.entrySet()) {
      json.writeFieldName(bytes.getKey().toString());
      bytes.getValue().write(texts, json);
    }
    json.writeEndObject();
  }
}
