package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.trace.FileAction;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Memory outside the heap, through the JDK's internal {@code Unsafe}, which no rewriter touches
 * here.
 */
final class NativeMemory {
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final int IOVEC_BYTES = 16;
  private static final Method COPY =
      NativeCalls.method(UNSAFE, "copyMemory", "(Ljava/lang/Object;JLjava/lang/Object;JJ)V");

  private static final Method ALLOCATE = NativeCalls.method(UNSAFE, "allocateMemory", "");
  private static final Method FREE = NativeCalls.method(UNSAFE, "freeMemory", "");
  private static final Object INSTANCE;
  private static final long ARRAY_BASE;

  /** The address of an empty C string. */
  static final Long EMPTY_TEXT;

  static {
    try {
      INSTANCE = NativeCalls.method(UNSAFE, "getUnsafe", "").invoke(null);
      ARRAY_BASE = NativeCalls.field(UNSAFE, "ARRAY_BYTE_BASE_OFFSET").getLong(null);
      EMPTY_TEXT = copyOf(new byte[1], 1);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot use the JDK's Unsafe", e);
    }
  }

  /** A stretch of memory, as a {@code struct iovec} gives it. */
  record Range(long address, long length) {}

  private NativeMemory() {}

  /** Reads an array of {@code struct iovec}. */
  static List<Range> vectors(long address, int count) throws ReflectiveOperationException {
    ByteBuffer words =
        ByteBuffer.wrap(read(address, count * IOVEC_BYTES)).order(ByteOrder.nativeOrder());
    List<Range> ranges = new ArrayList<>();
    while (words.hasRemaining()) {
      ranges.add(new Range(words.getLong(), words.getLong()));
    }
    return ranges;
  }

  /** Returns the address of a new {@code struct iovec}, which the caller must {@link #free}. */
  static long vectorOf(Range range) throws ReflectiveOperationException {
    ByteBuffer words = ByteBuffer.allocate(IOVEC_BYTES).order(ByteOrder.nativeOrder());
    return copyOf(words.putLong(range.address).putLong(range.length).array(), IOVEC_BYTES);
  }

  static byte[] read(long address, int length) throws ReflectiveOperationException {
    byte[] bytes = new byte[length];
    COPY.invoke(INSTANCE, null, address, bytes, ARRAY_BASE, (long) length);
    return bytes;
  }

  static void copy(long from, long to, long length) throws ReflectiveOperationException {
    COPY.invoke(INSTANCE, null, from, null, to, length);
  }

  /**
   * Reads a C string. It reads no further than the end of a page in which it has not seen that end.
   */
  static String text(long address) throws ReflectiveOperationException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (true) {
      long from = address + text.size();
      byte[] part =
          read(from, (int) Math.min(256, FileAction.PAGE_BYTES - from % FileAction.PAGE_BYTES));
      for (int i = 0; i < part.length; i++) {
        if (part[i] == 0) {
          text.write(part, 0, i);
          return text.toString(StandardCharsets.UTF_8);
        }
      }
      text.writeBytes(part);
    }
  }

  static long allocate(int length) throws ReflectiveOperationException {
    return (Long) ALLOCATE.invoke(INSTANCE, (long) length);
  }

  /** Returns the address of a copy, which the caller must {@link #free}. */
  static long copyOf(byte[] bytes, int length) throws ReflectiveOperationException {
    long address = allocate(length);
    COPY.invoke(INSTANCE, bytes, ARRAY_BASE, null, address, (long) length);
    return address;
  }

  static void free(long address) throws ReflectiveOperationException {
    FREE.invoke(INSTANCE, address);
  }
}
