package dev.ninelives.runner.internal.worker;

import dev.ninelives.runner.internal.wire.Order;

/** A life under step control, as the {@link RoundRunner} drives it. */
public interface ControlledLife {
  /** Starts it on its first order, and returns at once. */
  void start();

  /** Gives it the turn. It hands that on by {@link RoundRunner#pass}. */
  void grant(Order order);

  /** Takes note that no order will come any more, only the SIGKILL. */
  void abandon();

  /** Returns the line at which it is busy, or the empty string. */
  String where();
}
