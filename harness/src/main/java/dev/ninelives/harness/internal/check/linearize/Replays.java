package dev.ninelives.harness.internal.check.linearize;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a user's model class. Its instances cannot be copied, so a state is reached by building a
 * new one and repeating the moves that led there.
 */
interface Replays extends AutoCloseable {
  /** The number of the state of a new instance. */
  long INITIAL = 0;

  /** A call, the answers that its {@code BooleanSupplier} gave (as 0 and 1), and its result. */
  record Move(Call call, String choices, @Nullable Object result) {}

  /** A move and the state that it left. States with the same number are equal. */
  record Ending(Move move, long state) {}

  /** Returns each way in which a call can end after these moves. */
  List<Ending> endings(List<Move> path, Call call);

  @Override
  default void close() {}
}
