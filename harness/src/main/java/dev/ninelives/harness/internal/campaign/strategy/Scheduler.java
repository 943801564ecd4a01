package dev.ninelives.harness.internal.campaign.strategy;

import java.util.List;

/** Steers one trial. It sees only that trial, so lanes and shards cannot change what it does. */
public interface Scheduler {
  /**
   * Returns whom each crash will take, in order. It is fixed before the trial starts, because a
   * life is placed in a JVM by when it will die. Crashes that never come due do no harm.
   */
  List<Integer> victims();

  /** Returns the next move. It is not asked again after {@link Move#FINISH}. */
  Move next(TrialState trial);

  /** Says whether it is turning a loop, and so watches the bound on steps itself. */
  default boolean isLooping() {
    return false;
  }
}
