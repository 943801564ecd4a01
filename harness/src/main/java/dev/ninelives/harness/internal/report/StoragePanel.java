package dev.ninelives.harness.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;

/**
 * The data of the panel below a timeline, which shows the trial's storage after the selected
 * column. It follows the trace entry by entry. Its rows are objects or files, and each goes along
 * as its changes, so the script needs to know nothing of what steps do.
 */
interface StoragePanel {
  int NO_ROW = -1;
  int MOST_UNTOUCHED_ROWS = 500;

  /** Takes in an entry that has a column, and returns the row that it acts on. */
  int show(Entry entry, int column);

  /** Takes in an entry that has no column. */
  void skip(Entry entry);

  /** Makes a column show what the skipped entries did. */
  void catchUp(int column);

  /**
   * Writes {@code objects}, the rows, and {@code unlisted}. A row's changes are pairs of a column
   * and a text, and the first is its initial state.
   */
  void write(JsonGenerator json) throws IOException;
}
