package dev.ninelives.runner.internal.trace;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Bytes that never change, and are equal if their contents are. */
public final class Bytes {
  public static final Bytes NONE = new Bytes(new byte[0]);

  private final byte[] content;

  /** Takes over the array, which nobody may change afterwards. */
  public Bytes(byte[] content) {
    this.content = content;
  }

  public int length() {
    return content.length;
  }

  /** Returns the array itself, which the caller must not change. */
  public byte[] array() {
    return content;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes that && Arrays.equals(content, that.content);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(content);
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(content);
  }
}
