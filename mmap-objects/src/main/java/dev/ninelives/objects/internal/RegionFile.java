package dev.ninelives.objects.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;

/**
 * The byte layout of a region, format version 1. It loads nothing of Chronicle. All numbers are
 * little-endian.
 *
 * <pre>
 *  0  magic "NINELIVE"       16  processes      24  objects
 *  8  format version         20  slices         28  table bytes
 * 12  CRC-32 of bytes 16 to the table's end
 * 32  table: per object its name, type and consensus scope (each a 16-bit length and UTF-8),
 *     its 64-bit initial value, its 32-bit capacity, and its contents (a 32-bit count of
 *     64-bit values)
 *     slices, each at a multiple of 64: the 8-byte cells of every object, in the table's order
 * </pre>
 *
 * <p>An object of one word has one cell, and a wider one has those of a {@link WideObject}. A cell
 * stores {@code value - initial}, so zeroes are the initial state and nobody has to initialise
 * anything. A campaign gives each trial a slice; a plain program has one.
 */
public final class RegionFile {
  public static final long MAX_BYTES = 1L << 30;

  private static final long MAGIC = 0x4556494C454E494EL;
  private static final int VERSION = 1;
  private static final int CHECKED_FROM = 16;
  private static final int HEADER_BYTES = 32;
  private static final int MAX_TABLE_BYTES = 96 << 20;
  private static final int ALIGNMENT_BYTES = 64;

  private final Layout layout;
  private final int slices;
  private final long firstSliceOffset;
  private final long[] objectOffsets;

  private RegionFile(Layout layout, int slices, int tableBytes) {
    this.layout = layout;
    this.slices = slices;
    firstSliceOffset = align(HEADER_BYTES + (long) tableBytes);
    objectOffsets = objectOffsets(layout);
  }

  public Layout layout() {
    return layout;
  }

  public int slices() {
    return slices;
  }

  /** Returns the room that one slice of this layout takes. */
  public static long sliceBytes(Layout layout) {
    return align(objectOffsets(layout)[layout.objects().size()]);
  }

  long offsetBytes(int slice, int object) {
    return firstSliceOffset
        + slice * align(objectOffsets[objectOffsets.length - 1])
        + objectOffsets[object];
  }

  long lengthBytes() {
    return offsetBytes(slices, 0);
  }

  private boolean isTooLarge() {
    // The slice comes first, because the length of many huge ones could overflow.
    return objectOffsets[objectOffsets.length - 1] > MAX_BYTES || lengthBytes() > MAX_BYTES;
  }

  /**
   * Creates the file, readable by its owner alone, unless it exists. It is written whole under
   * another name and then linked, so a kill leaves either no region or a complete one. Its zeroes
   * are written out, so that a full disk is an error here and not a SIGBUS later.
   */
  public static void createIfMissing(Path file, Layout layout, int slices) throws IOException {
    createIfMissing(file, new Drafts(file, false), layout, slices);
  }

  /** As above with one slice, and a power loss too leaves either no region or a complete one. */
  public static void createFlushedIfMissing(Path file, Layout layout) throws IOException {
    createIfMissing(file, new Drafts(file, true), layout, 1);
  }

  private static void createIfMissing(Path file, Drafts drafts, Layout layout, int slices)
      throws IOException {
    if (Files.exists(file)) {
      drafts.sweep();
      return;
    }
    ByteBuffer head = encode(layout, slices);
    RegionFile region = new RegionFile(layout, slices, head.limit() - HEADER_BYTES);
    if (region.isTooLarge()) {
      throw new IOException(file + " would take more than 1 GiB, the most that a region may");
    }
    drafts.create(head, region.lengthBytes());
  }

  /** Reads and checks the header. The message of a refusal starts with the file's name. */
  public static RegionFile read(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer header = readAt(channel, 0, HEADER_BYTES);
      if (header.limit() < Long.BYTES || header.getLong() != MAGIC) {
        throw new IOException(file + " is not a ninelives region");
      }
      if (header.limit() < HEADER_BYTES) {
        throw new IOException(file + " is truncated inside its header");
      }
      int version = header.getInt();
      if (version != VERSION) {
        throw new IOException(
            file + " has format version " + version + "; this release reads version " + VERSION);
      }
      int checksum = header.getInt();
      int tableBytes = header.getInt(HEADER_BYTES - Integer.BYTES);
      if (tableBytes < 0 || tableBytes > MAX_TABLE_BYTES) {
        throw damaged(file);
      }
      ByteBuffer head = readAt(channel, 0, HEADER_BYTES + tableBytes);
      if (head.limit() < HEADER_BYTES + tableBytes) {
        throw new IOException(file + " is truncated inside its table of objects");
      }
      if (checksum(head) != checksum) {
        throw damaged(file);
      }
      RegionFile region = decode(file, head.position(CHECKED_FROM));
      if (channel.size() < region.lengthBytes()) {
        throw new IOException(
            file + " is truncated: " + channel.size() + " of " + region.lengthBytes() + " bytes");
      }
      return region;
    }
  }

  /** Returns the state of each object in one slice, as the {@link Specification} writes it. */
  public List<long[]> states(Path file, int slice) throws IOException {
    List<long[]> states = new ArrayList<>();
    try (FileChannel channel = FileChannel.open(file)) {
      for (int i = 0; i < layout.objects().size(); i++) {
        Declaration object = layout.object(i);
        Cells cells = new FileCells(channel, offsetBytes(slice, i));
        states.add(
            object.type().isWide()
                ? new WideObject(object, layout.processes(), cells).state()
                : new long[] {cells.get(0) + object.initial()});
      }
    } catch (IllegalStateException | UncheckedIOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    return states;
  }

  /**
   * Replaces {@code to} with a region that has just this slice. Nobody may be taking steps in it.
   */
  public void copySlice(Path from, int slice, Path to) throws IOException {
    Objects.checkIndex(slice, slices);
    ByteBuffer head = encode(layout, 1);
    ByteBuffer whole = ByteBuffer.allocate((int) offsetBytes(1, 0));
    try (FileChannel channel = FileChannel.open(from)) {
      whole.put(head).position((int) firstSliceOffset);
      whole.put(readAt(channel, offsetBytes(slice, 0), whole.remaining()));
    }
    if (whole.hasRemaining()) {
      throw new IOException(from + " is truncated");
    }
    Files.deleteIfExists(to);
    new Drafts(to, false).create(whole.flip(), whole.limit());
  }

  /** Gives some objects of a slice these states. Nobody may be taking steps in it. */
  public void store(Path file, int slice, Map<Integer, long[]> states) throws IOException {
    Objects.checkIndex(slice, slices);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      states.forEach(
          (number, state) -> {
            Declaration object = layout.object(number);
            Cells cells = new FileCells(channel, offsetBytes(slice, number));
            if (object.type().isWide()) {
              new WideObject(object, layout.processes(), cells).store(state);
            } else {
              cells.compareAndSet(0, cells.get(0), state[0] - object.initial());
            }
          });
    } catch (IllegalStateException | UncheckedIOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static long[] objectOffsets(Layout layout) {
    long[] offsets = new long[layout.objects().size() + 1];
    for (int i = 1; i < offsets.length; i++) {
      Declaration object = layout.object(i - 1);
      long cells = object.type().isWide() ? WideObject.cellCount(object, layout.processes()) : 1;
      // Anything past the limit is refused, and the sum must not overflow on its way there.
      offsets[i] = offsets[i - 1] + Math.min(cells, MAX_BYTES) * Long.BYTES;
    }
    return offsets;
  }

  private static ByteBuffer encode(Layout layout, int slices) throws IOException {
    long mostBytes = HEADER_BYTES;
    for (Declaration object : layout.objects()) {
      mostBytes += 64 + 3L * (object.name().length() + object.consensus().length());
      mostBytes += (long) Long.BYTES * object.contents().size();
    }
    if (mostBytes > MAX_TABLE_BYTES) {
      throw new IOException("the objects' names and initial values take more than 96 MiB");
    }
    ByteBuffer head = ByteBuffer.allocate((int) mostBytes).order(ByteOrder.LITTLE_ENDIAN);
    head.putLong(MAGIC).putInt(VERSION).putInt(0);
    head.putInt(layout.processes()).putInt(slices).putInt(layout.objects().size()).putInt(0);
    for (Declaration object : layout.objects()) {
      for (String text : List.of(object.name(), object.type().label(), object.consensus())) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        head.putShort((short) bytes.length).put(bytes);
      }
      head.putLong(object.initial()).putInt(object.capacity()).putInt(object.contents().size());
      for (long value : object.contents()) {
        head.putLong(value);
      }
    }
    head.flip();
    head.putInt(HEADER_BYTES - Integer.BYTES, head.limit() - HEADER_BYTES);
    return head.putInt(CHECKED_FROM - Integer.BYTES, checksum(head));
  }

  private static RegionFile decode(Path file, ByteBuffer head) throws IOException {
    int processes = head.getInt();
    int slices = head.getInt();
    int count = head.getInt();
    int tableBytes = head.getInt();
    if (processes < 1 || slices < 1 || count < 0 || count > Layout.MAX_OBJECTS) {
      throw damaged(file);
    }
    List<Declaration> objects = new ArrayList<>();
    try {
      for (int i = 0; i < count; i++) {
        String name = text(head);
        String label = text(head);
        String consensus = text(head);
        ObjectType type = ObjectType.labelled(label);
        if (type == null) {
          throw new IOException(file + " holds a '" + label + "', which this release lacks");
        }
        Declaration object =
            new Declaration(name, type, head.getLong(), head.getInt(), consensus, values(head));
        if (!object.isWellFormed()) {
          throw damaged(file);
        }
        objects.add(object);
      }
    } catch (BufferUnderflowException e) {
      throw damaged(file);
    }
    RegionFile region = new RegionFile(new Layout(processes, objects), slices, tableBytes);
    if (region.isTooLarge()) {
      throw damaged(file);
    }
    return region;
  }

  private static String text(ByteBuffer head) {
    byte[] bytes = new byte[Short.toUnsignedInt(head.getShort())];
    head.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static List<Long> values(ByteBuffer head) {
    List<Long> values = new ArrayList<>();
    for (int left = head.getInt(); left != 0; left--) {
      values.add(head.getLong());
    }
    return values;
  }

  private static int checksum(ByteBuffer head) {
    CRC32 crc = new CRC32();
    crc.update(head.duplicate().position(CHECKED_FROM));
    return (int) crc.getValue();
  }

  private static ByteBuffer readAt(FileChannel channel, long offset, int bytes) throws IOException {
    int available = (int) Math.max(0, Math.min(bytes, channel.size() - offset));
    ByteBuffer buffer = ByteBuffer.allocate(available).order(ByteOrder.LITTLE_ENDIAN);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        break;
      }
    }
    return buffer.flip();
  }

  private static IOException damaged(Path file) {
    return new IOException(file + " has a damaged header");
  }

  private static long align(long bytes) {
    return (bytes + ALIGNMENT_BYTES - 1) / ALIGNMENT_BYTES * ALIGNMENT_BYTES;
  }

  /** Cells as they are in the file now, for a reader or a lone writer that maps nothing. */
  private record FileCells(FileChannel channel, long offset) implements Cells {
    @Override
    public long get(long cell) {
      try {
        return readAt(channel, offset + cell * Long.BYTES, Long.BYTES).getLong();
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      } catch (BufferUnderflowException e) {
        throw new IllegalStateException("it is truncated", e);
      }
    }

    @Override
    public boolean compareAndSet(long cell, long expected, long value) {
      if (get(cell) != expected) {
        return false;
      }
      ByteBuffer bytes =
          ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(0, value);
      try {
        while (bytes.hasRemaining()) {
          channel.write(bytes, offset + cell * Long.BYTES + bytes.position());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      return true;
    }
  }
}
