package dev.ninelives.scenarios.internal.agrona;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A queue that may turn a write away when it is full, and show nothing while it is blocked. */
public final class RingModel {
  private final List<Long> messages = new ArrayList<>();

  public boolean write(long message, BooleanSupplier hasRoom) {
    return hasRoom.getAsBoolean() && messages.add(message);
  }

  public @Nullable Long read(BooleanSupplier unblocked) {
    return !messages.isEmpty() && unblocked.getAsBoolean() ? messages.remove(0) : null;
  }
}
