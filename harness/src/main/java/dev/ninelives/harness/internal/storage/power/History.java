package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;

/**
 * The unflushed changes of one block, length or name, oldest first. A power loss keeps a prefix.
 *
 * @param <U> what it takes to undo a change
 */
final class History<U> {
  private final UnflushedSteps steps;
  private final List<Change<U>> changes = new ArrayList<>();
  private int flushed;

  History(UnflushedSteps steps) {
    this.steps = steps;
  }

  void add(Loss.Part part, U undo) {
    Change<U> change = new Change<>(this, end(), part, undo);
    changes.add(change);
    steps.add(change);
  }

  /** Makes the changes with lower numbers durable. */
  void flushBefore(int number) {
    if (number > flushed) {
      List<Change<U>> durable = changes.subList(0, number - flushed);
      List<Change<U>> copy = List.copyOf(durable);
      durable.clear();
      flushed = number;
      copy.forEach(steps::remove);
    }
  }

  /** Forgets the latest change, as if it had not been made. */
  void removeLast() {
    steps.remove(changes.remove(changes.size() - 1));
  }

  /** Returns the number of the oldest unflushed change. */
  int start() {
    return flushed;
  }

  /** Returns the number that the next change gets. */
  int end() {
    return flushed + changes.size();
  }

  Change<U> get(int number) {
    return changes.get(number - flushed);
  }

  List<Change<U>> all() {
    return changes;
  }

  /** Returns the number of the first change by this step or a later one, or {@link #end}. */
  int firstFrom(int event) {
    int low = 0;
    int high = changes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (changes.get(middle).event() < event) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return flushed + low;
  }
}
