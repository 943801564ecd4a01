package dev.ninelives.objects.internal;

import dev.ninelives.objects.ByteRange;
import java.util.Objects;

/** A byte range as consecutive {@link ObjectType#WORD} objects, so that a step touches one word. */
final class WordRange implements ByteRange {
  private final Steps steps;
  private final int firstWord;
  private final int lengthBytes;

  WordRange(Steps steps, int firstWord, int lengthBytes) {
    this.steps = steps;
    this.firstWord = firstWord;
    this.lengthBytes = lengthBytes;
  }

  @Override
  public int length() {
    return lengthBytes;
  }

  @Override
  public byte getByte(int offset) {
    return (byte) aligned(Operation.GET_PART, offset, 1, 0, 0);
  }

  @Override
  public void putByte(int offset, byte value) {
    aligned(Operation.PUT_PART, offset, 1, value, 0);
  }

  @Override
  public short getShort(int offset) {
    return (short) aligned(Operation.GET_PART, offset, 2, 0, 0);
  }

  @Override
  public void putShort(int offset, short value) {
    aligned(Operation.PUT_PART, offset, 2, value, 0);
  }

  @Override
  public int getInt(int offset) {
    return (int) aligned(Operation.GET_PART, offset, 4, 0, 0);
  }

  @Override
  public void putInt(int offset, int value) {
    aligned(Operation.PUT_PART, offset, 4, value, 0);
  }

  @Override
  public long getLong(int offset) {
    return aligned(Operation.GET_PART, offset, 8, 0, 0);
  }

  @Override
  public void putLong(int offset, long value) {
    aligned(Operation.PUT_PART, offset, 8, value, 0);
  }

  @Override
  public boolean compareAndSetInt(int offset, int expected, int value) {
    return aligned(Operation.COMPARE_AND_SET_PART, offset, 4, expected, value) != 0;
  }

  @Override
  public boolean compareAndSetLong(int offset, long expected, long value) {
    return aligned(Operation.COMPARE_AND_SET_PART, offset, 8, expected, value) != 0;
  }

  @Override
  public int getAndAddInt(int offset, int delta) {
    return (int) aligned(Operation.GET_AND_ADD_PART, offset, 4, delta, 0);
  }

  @Override
  public long getAndAddLong(int offset, long delta) {
    return aligned(Operation.GET_AND_ADD_PART, offset, 8, delta, 0);
  }

  @Override
  public int getAndSetInt(int offset, int value) {
    return (int) aligned(Operation.GET_AND_SET_PART, offset, 4, value, 0);
  }

  @Override
  public long getAndSetLong(int offset, long value) {
    return aligned(Operation.GET_AND_SET_PART, offset, 8, value, 0);
  }

  @Override
  public void getBytes(int offset, byte[] target) {
    Objects.checkFromIndexSize(offset, target.length, lengthBytes);
    int done = 0;
    while (done < target.length) {
      int size = restOfWord(offset + done, target.length - done);
      long bits = step(Operation.GET_PART, offset + done, size, 0, 0);
      for (int i = 0; i < size; i++) {
        target[done++] = (byte) (bits >> (8 * i));
      }
    }
  }

  @Override
  public void putBytes(int offset, byte[] source) {
    Objects.checkFromIndexSize(offset, source.length, lengthBytes);
    int done = 0;
    while (done < source.length) {
      int size = restOfWord(offset + done, source.length - done);
      long bits = 0;
      for (int i = 0; i < size; i++) {
        bits |= (source[done + i] & 0xFFL) << (8 * i);
      }
      step(Operation.PUT_PART, offset + done, size, bits, 0);
      done += size;
    }
  }

  private static int restOfWord(int offset, int remaining) {
    return Math.min(remaining, Long.BYTES - offset % Long.BYTES);
  }

  private long aligned(Operation operation, int offset, int size, long b, long c) {
    Objects.checkFromIndexSize(offset, size, lengthBytes);
    if (offset % size != 0) {
      throw new IllegalArgumentException(
          "offset " + offset + " is not aligned for a value of " + size + " bytes");
    }
    return step(operation, offset, size, b, c);
  }

  private long step(Operation operation, int offset, int size, long b, long c) {
    long part = WordPart.of(offset % Long.BYTES, size);
    return steps.take(firstWord + offset / Long.BYTES, operation, part, b, c);
  }
}
