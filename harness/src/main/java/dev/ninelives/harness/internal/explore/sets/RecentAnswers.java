package dev.ninelives.harness.internal.explore.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers answers about a numbered set in a shared state, each until another takes its slot. */
final class RecentAnswers<T> {
  private static final int SLOT_BITS = 12;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final List<@Nullable T> answers =
      new ArrayList<>(Collections.<@Nullable T>nCopies(keys.length, null));

  @Nullable T get(LocalSet set, int sharedState) {
    long key = key(set, sharedState);
    return keys[slot(key)] == key ? answers.get(slot(key)) : null;
  }

  void put(LocalSet set, int sharedState, T answer) {
    long key = key(set, sharedState);
    keys[slot(key)] = key;
    answers.set(slot(key), answer);
  }

  private static long key(LocalSet set, int sharedState) {
    return (long) set.number << 32 | sharedState;
  }

  private static int slot(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
