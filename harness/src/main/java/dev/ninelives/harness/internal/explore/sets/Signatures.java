package dev.ninelives.harness.internal.explore.sets;

/**
 * One word for each product of a shared state, which settles most comparisons. Each process has an
 * equal part of the word, and each of its local states a bit in that part. So a product has all the
 * bits of any that it covers.
 */
final class Signatures {
  private Signatures() {}

  static long of(LocalSet[] product) {
    int width = Long.SIZE / product.length;
    long bits = 0;
    for (LocalSet set : product) {
      if (set.signature == 0) {
        for (long member : set.members) {
          set.signature |= 1L << (LocalSet.state(member) % width);
        }
      }
      bits = bits << width | set.signature;
    }
    return bits;
  }

  /** Returns, for each bit, the bits of the other processes. */
  static long[] otherParts(int processes) {
    int width = Long.SIZE / processes;
    long[] others = new long[Long.SIZE + 1];
    for (int bit = 0; bit < Long.SIZE; bit++) {
      others[bit] = ~(-1L >>> (Long.SIZE - width) << (bit - bit % width));
    }
    return others;
  }
}
