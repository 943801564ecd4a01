package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.storage.FileImage;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a folder, written for people. */
public final class FolderText {
  static final int ROW_BYTES = 16;

  private static final byte[] ZEROES = new byte[ROW_BYTES];

  private FolderText() {}

  /**
   * One row of a file's bytes, or a stretch of rows that hold only zeroes.
   *
   * @param bytes null for such a stretch
   */
  @SuppressWarnings("ArrayRecordComponent") // Rows are printed, and never compared.
  public record Row(long offset, long length, byte @Nullable [] bytes) {
    /** Returns the offset in decimal, as steps give it, and the bytes in hex and as ASCII. */
    public String line(int offsetWidth) {
      String start = String.format(Locale.ROOT, "%" + offsetWidth + "d  ", offset);
      if (bytes == null) {
        return start + "... " + Text.count(length, "byte") + " of zeroes";
      }
      StringBuilder ascii = new StringBuilder();
      for (byte value : bytes) {
        ascii.append(value >= ' ' && value <= '~' ? (char) value : '.');
      }
      String hex = HexFormat.ofDelimiter(" ").formatHex(bytes);
      return start + hex + " ".repeat(3 * ROW_BYTES + 1 - hex.length()) + ascii;
    }
  }

  /** Returns words such as {@code 4,096 bytes}, {@code folder} or {@code link to log}. */
  public static String describe(FileImage file) {
    return switch (file.type()) {
      case FILE -> Text.count(file.length(), "byte");
      case FOLDER -> "folder";
      case SYMLINK -> "link to " + file.linkTarget();
    };
  }

  /** Returns all of a file. Two or more rows of zeroes come as one, and a hole costs no time. */
  public static Stream<Row> rows(FileImage file) {
    return Stream.iterate(
        rowAt(file, 0), row -> row.length() > 0, row -> rowAt(file, row.offset() + row.length()));
  }

  private static Row rowAt(FileImage file, long offset) {
    long end = offset;
    while (end < file.length() && Arrays.equals(file.read(end, ROW_BYTES), ZEROES)) {
      Long page = file.pageNumbers().ceiling(end / FileImage.PAGE_BYTES);
      end = page == null ? file.length() : Math.max(end + ROW_BYTES, page * FileImage.PAGE_BYTES);
    }
    long zeroes = Math.min(end, file.length()) - offset;
    int count = (int) Math.min(ROW_BYTES, file.length() - offset);
    return zeroes > ROW_BYTES
        ? new Row(offset, zeroes, null)
        : new Row(offset, count, file.read(offset, count));
  }
}
