package dev.ninelives.scenarios.internal.agrona;

import dev.ninelives.objects.ByteRange;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * An {@code AtomicBuffer} whose accesses are steps. It has those that the ring buffer makes. Any
 * other reaches the empty buffer underneath and fails its bounds check, so none goes unseen.
 */
final class SteppedBuffer extends UnsafeBuffer {
  private final ByteRange bytes;

  SteppedBuffer(ByteRange bytes) {
    super(new byte[0]);
    this.bytes = bytes;
  }

  @Override
  public int capacity() {
    return bytes.length();
  }

  /** A byte range is always aligned. */
  @Override
  public void verifyAlignment() {}

  @Override
  public int getInt(int index) {
    return bytes.getInt(index);
  }

  @Override
  public int getIntVolatile(int index) {
    return bytes.getInt(index);
  }

  @Override
  public void putInt(int index, int value) {
    bytes.putInt(index, value);
  }

  @Override
  public void putIntRelease(int index, int value) {
    bytes.putInt(index, value);
  }

  @Override
  public long getLong(int index) {
    return bytes.getLong(index);
  }

  @Override
  public long getLongVolatile(int index) {
    return bytes.getLong(index);
  }

  @Override
  public void putLongRelease(int index, long value) {
    bytes.putLong(index, value);
  }

  @Override
  public boolean compareAndSetLong(int index, long expected, long value) {
    return bytes.compareAndSetLong(index, expected, value);
  }

  @Override
  public void getBytes(int index, byte[] target) {
    bytes.getBytes(index, target);
  }

  @Override
  public void putBytes(int index, DirectBuffer source, int sourceIndex, int length) {
    byte[] copy = new byte[length];
    source.getBytes(sourceIndex, copy);
    bytes.putBytes(index, copy);
  }

  @Override
  public void setMemory(int index, int length, byte value) {
    byte[] filled = new byte[length];
    Arrays.fill(filled, value);
    bytes.putBytes(index, filled);
  }
}
