package dev.ninelives.harness.internal.capture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The whole content of an object graph. Compare only those of one {@link Fingerprinter}. */
public final class Fingerprint {
  private final byte[] bytes;
  private final int hash;

  Fingerprint(byte[] bytes) {
    this.bytes = bytes;
    this.hash = Arrays.hashCode(bytes);
  }

  public int sizeBytes() {
    return bytes.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
