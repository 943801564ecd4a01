package dev.ninelives.objects;

/**
 * Raw shared bytes, for code with a layout of its own. Values are little-endian, and must lie at an
 * offset that is a multiple of their size. Each call is one step, except for the bulk copies.
 *
 * <p>Offsets count bytes. An access beyond the range throws {@link IndexOutOfBoundsException}, and
 * one that is not aligned {@link IllegalArgumentException}; neither takes a step.
 */
public interface ByteRange {
  /** Returns the length in bytes. Not a step. */
  int length();

  /** Reads one byte. */
  byte getByte(int offset);

  /** Writes one byte. */
  void putByte(int offset, byte value);

  /** Reads two bytes. */
  short getShort(int offset);

  /** Writes two bytes. */
  void putShort(int offset, short value);

  /** Reads four bytes. */
  int getInt(int offset);

  /** Writes four bytes. */
  void putInt(int offset, int value);

  /** Reads eight bytes. */
  long getLong(int offset);

  /** Writes eight bytes. */
  void putLong(int offset, long value);

  /** Stores {@code value} if the four bytes hold {@code expected}, and says whether it did. */
  boolean compareAndSetInt(int offset, int expected, int value);

  /** Stores {@code value} if the eight bytes hold {@code expected}, and says whether it did. */
  boolean compareAndSetLong(int offset, long expected, long value);

  /** Adds to four bytes and returns their previous value. */
  int getAndAddInt(int offset, int delta);

  /** Adds to eight bytes and returns their previous value. */
  long getAndAddLong(int offset, long delta);

  /** Replaces four bytes and returns their previous value. */
  int getAndSetInt(int offset, int value);

  /** Replaces eight bytes and returns their previous value. */
  long getAndSetLong(int offset, long value);

  /** Fills {@code target} from any offset, with one step for each aligned 8 bytes, lowest first. */
  void getBytes(int offset, byte[] target);

  /** Copies to any offset, with one step for each aligned 8 bytes: a kill can tear the copy. */
  void putBytes(int offset, byte[] source);
}
