package dev.ninelives.harness.internal.explore.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers answers about a numbered set in a shared state, each until another takes its slot. */
final class RecentAnswers<T> {
  private static final int SLOT_BITS = 12;

  private final Shared shared;
  private final Function<LocalSet, T> question;
  private final long[] keys = new long[1 << SLOT_BITS];
  private final List<@Nullable T> answers =
      new ArrayList<>(Collections.<@Nullable T>nCopies(keys.length, null));

  /** The question is asked with that shared state loaded. */
  RecentAnswers(Shared shared, Function<LocalSet, T> question) {
    this.shared = shared;
    this.question = question;
  }

  T get(LocalSet set, int sharedState) {
    long key = (long) set.number << 32 | sharedState;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    T answer = keys[slot] == key ? answers.get(slot) : null;
    if (answer == null) {
      shared.load(sharedState);
      answer = question.apply(set);
      keys[slot] = key;
      answers.set(slot, answer);
    }
    return answer;
  }
}
