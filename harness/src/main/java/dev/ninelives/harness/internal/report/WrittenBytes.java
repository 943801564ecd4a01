package dev.ninelives.harness.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * A few rows of a file, before and after a step wrote to it: those at both ends of the write, and
 * from the first byte that it changed. So a write of any length costs the page about the same.
 */
final class WrittenBytes {
  private static final int ROW = FolderText.ROW_BYTES;
  private static final int ROWS_OF_THE_CHANGE = 3;

  private final long offset;
  private final int length;
  private final long askedLength;
  private final Map<Long, String> before = new TreeMap<>();
  private final Map<Long, String> after = new TreeMap<>();

  /** Takes the file as the step finds it. */
  WrittenBytes(FileAction action, FileImage file) {
    offset = action.offset();
    length = action.data().length();
    askedLength = action.length();
    int same = Arrays.mismatch(file.read(offset, length), action.data().array());
    long first = offset / ROW;
    long last = (offset + Math.max(0, length - 1)) / ROW;
    long changed = (offset + Math.max(0, same)) / ROW;
    add(Math.max(0, first - 1), first, file);
    add(changed, Math.min(last, changed + ROWS_OF_THE_CHANGE - 1), file);
    add(last, last + 1, file);
  }

  private void add(long firstRow, long lastRow, FileImage file) {
    for (long row = firstRow; row <= lastRow; row++) {
      before.put(row * ROW, hex(file, row * ROW));
    }
  }

  /** Takes the file as the step leaves it. */
  WrittenBytes after(FileImage file) {
    before.keySet().forEach(start -> after.put(start, hex(file, start)));
    return this;
  }

  private static String hex(FileImage file, long start) {
    int count = (int) Math.max(0, Math.min(ROW, file.length() - start));
    return HexFormat.of().formatHex(file.read(start, count));
  }

  /** Writes {@code [offset, length, asked length, [row's offset, text before, text after]...]}. */
  void write(ToIntFunction<String> texts, JsonGenerator json) throws IOException {
    json.writeStartArray();
    json.writeNumber(offset);
    json.writeNumber(length);
    json.writeNumber(askedLength);
    for (Map.Entry<Long, String> row : after.entrySet()) {
      if (!row.getValue().isEmpty()) {
        int old = texts.applyAsInt(before.getOrDefault(row.getKey(), ""));
        json.writeArray(new long[] {row.getKey(), old, texts.applyAsInt(row.getValue())}, 0, 3);
      }
    }
    json.writeEndArray();
  }
}
