package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.ledger.Roll;
import dev.ninelives.harness.internal.ledger.Share;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What is to be done with a scenario that has no script. */
public sealed interface Engine {
  /**
   * Runs its strategy on real processes.
   *
   * @param share which of the trials
   * @param roll the scenario's place among those of its command
   * @param length how long to go on, in place of a number of trials, or null
   * @param resume whether to go on from the ledger of an earlier run
   * @param failFast whether to stop once the violations found settle the expectation
   */
  record Run(Share share, Roll roll, @Nullable Duration length, boolean resume, boolean failFast)
      implements Engine {
    /** Runs all the trials, from the start. */
    public Run() {
      this(Share.WHOLE, Roll.ALONE, null, false, false);
    }

    public Run at(Roll place) {
      return new Run(share, place, length, resume, failFast);
    }
  }

  /**
   * Checks every execution.
   *
   * @param keepGoing whether to find the shortest violation of every property
   * @param replay whether to confirm violations on real processes
   */
  record Explore(boolean keepGoing, boolean replay) implements Engine {}
}
