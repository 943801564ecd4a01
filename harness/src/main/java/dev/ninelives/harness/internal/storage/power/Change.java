package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.Loss;

/**
 * What one step did to one {@link History}: the least that a power loss can take back.
 *
 * @param history what it changed
 * @param number its place among all changes that the history has had
 * @param part how a schedule names it
 * @param undo what it replaced
 * @param <U> how the history says that
 */
record Change<U>(History<U> history, int number, Loss.Part part, U undo) {
  int event() {
    return part.event();
  }
}
