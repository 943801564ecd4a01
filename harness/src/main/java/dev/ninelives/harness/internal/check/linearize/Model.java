package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequential specification. Its states are immutable and compare by {@code equals}. */
interface Model extends AutoCloseable {
  /** One way in which a call can end. */
  record Outcome(@Nullable Object result, Object next) {}

  Object initial();

  /** Returns every way in which the call can end in this state: none if it would block. */
  List<Outcome> outcomes(Object state, Call call);

  /** Throws {@link BadInputException} if the model has no such operation. */
  default void require(Call call) {
    outcomes(initial(), call);
  }

  /** Says whether the call is known to leave every state as it is. */
  default boolean onlyReads(Call call) {
    return false;
  }

  /** Returns the part of the state that the call touches. Parts can be judged one by one. */
  default @Nullable Object part(Call call) {
    return null;
  }

  @Override
  default void close() {}
}
