package dev.ninelives.objects.internal;

/** Some adjacent bytes of a little-endian word, packed as {@code offset * 16 + length}. */
final class WordPart {
  private WordPart() {}

  static long of(int offsetBytes, int lengthBytes) {
    return offsetBytes * 16L + lengthBytes;
  }

  static int offsetBytes(long part) {
    return (int) (part >> 4);
  }

  static int lengthBytes(long part) {
    return (int) (part & 15);
  }

  /** Returns the part, sign-extended. */
  static long get(long word, long part) {
    int unusedBits = 64 - 8 * lengthBytes(part);
    return word << (unusedBits - 8 * offsetBytes(part)) >> unusedBits;
  }

  static long with(long word, long part, long value) {
    int shift = 8 * offsetBytes(part);
    long mask = -1L >>> (64 - 8 * lengthBytes(part)) << shift;
    return (word & ~mask) | (value << shift & mask);
  }
}
