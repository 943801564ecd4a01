package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.Wrapping;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Breaks long lines between words, before a terminal breaks them anywhere. */
final class WrappingWriter extends Writer {
  private final Writer terminal;
  private final int columns;
  private final StringBuilder line = new StringBuilder();

  private WrappingWriter(Writer terminal, int columns) {
    this.terminal = terminal;
    this.columns = columns;
  }

  /** Returns the width of standard output, which the launcher gives if that is a terminal. */
  static int outputColumns() {
    int columns = Integer.getInteger("ninelives.columns", 0);
    return columns < 40 ? Wrapping.UNLIMITED : columns;
  }

  /** Returns the same for standard error, where that is on the terminal too. */
  static int errorColumns() {
    return Boolean.getBoolean("ninelives.terminal") ? outputColumns() : Wrapping.UNLIMITED;
  }

  static PrintWriter around(PrintWriter writer, int columns) {
    return columns == Wrapping.UNLIMITED
        ? writer
        : new PrintWriter(new WrappingWriter(writer, columns), true);
  }

  @Override
  public void write(char[] characters, int offset, int length) throws IOException {
    for (int i = offset; i < offset + length; i++) {
      if (characters[i] == '\n') {
        for (String part : Wrapping.hanging(line.toString(), columns)) {
          terminal.write(part.replace(Wrapping.FIXED_SPACE, ' ') + "\n");
        }
        line.setLength(0);
      } else {
        line.append(characters[i]);
      }
    }
  }

  /** What has no line end, as a progress bar has not, goes out as it is. */
  @Override
  public void flush() throws IOException {
    terminal.append(line).flush();
    line.setLength(0);
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
