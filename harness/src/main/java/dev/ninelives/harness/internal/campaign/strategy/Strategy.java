package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to pick the trials of a campaign. They come in numbered units, which are what shards divide
 * and what a resumed campaign counts. A unit is one trial, and the trials that it leads to.
 */
public interface Strategy {
  /** Returns how many units there are, or {@link Long#MAX_VALUE}. */
  long units();

  /** Returns a unit's first trial. Units are first asked for in rising order. */
  Plan plan(long unit);

  /** Returns how many of the first units must have run before this one can be planned. */
  default long pilotsOf(long unit) {
    return 0;
  }

  /**
   * Returns some of those that have not been planned, because they fall to another shard or ran
   * before a resumption. The caller runs them, and asks again until there are none.
   */
  default List<Plan> missingPilots(long unit) {
    return List.of();
  }

  /** Guesses how many trials a unit has. */
  default int trialsPerUnit() {
    return 1;
  }

  /** Says what a campaign that ran all units has covered. */
  String describe();

  /** One trial, which can be run any number of times with the same result. */
  interface Plan {
    /** Returns a new scheduler for it. */
    Scheduler scheduler();

    /** Returns where it starts, or null if that is at the beginning. */
    default @Nullable TrialStart start() {
      return null;
    }

    /** Says whether the first-access adversary is to add its crashes. */
    default boolean adversarial() {
      return false;
    }

    /**
     * Throws an {@link InconclusiveException} if the trial is not the one that the plan foresaw.
     */
    default void verify(List<Entry> entries) {}

    /**
     * Looks at the trial that came of it, and returns the trials that follow.
     *
     * @param steered how many of the entries its scheduler chose, before the ending
     */
    default Iterator<Plan> followUps(TrialState trial, int steered) {
      return Collections.emptyIterator();
    }
  }
}
