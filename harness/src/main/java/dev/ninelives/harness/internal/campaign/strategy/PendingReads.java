package dev.ninelives.harness.internal.campaign.strategy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * For each process, the objects that it has read since it last changed one. It is yet to act on
 * those, so a change by another process makes them stale.
 */
final class PendingReads {
  private final List<Set<Integer>> objects = new ArrayList<>();
  private final long[] hashes;
  private final BitSet stale = new BitSet();

  PendingReads(int processes) {
    hashes = new long[processes];
    IntStream.range(0, processes).forEach(p -> objects.add(new HashSet<>()));
  }

  void read(int process, int object, long response) {
    if (objects.get(process).add(object)) {
      hashes[process] += TrialSites.mix(process, object, response);
    }
  }

  void change(int process, int object) {
    clear(process);
    for (int other = 0; other < hashes.length; other++) {
      if (objects.get(other).contains(object)) {
        stale.set(other);
      }
    }
  }

  /** Is for a life that has ended. */
  void clear(int process) {
    objects.get(process).clear();
    hashes[process] = 0;
    stale.clear(process);
  }

  boolean anyStale() {
    return !stale.isEmpty();
  }

  /**
   * Returns a hash of what was first read from each object, or 0 if there is no read. One process,
   * or none with -1, is left out.
   */
  long hashBut(int process) {
    long hash = 0;
    for (int each = 0; each < hashes.length; each++) {
      hash += each == process ? 0 : hashes[each];
    }
    return hash;
  }
}
