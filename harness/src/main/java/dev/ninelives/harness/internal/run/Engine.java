package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.campaign.CampaignOptions;

/** What is to be done with a scenario that has no script. */
public sealed interface Engine {
  /** Runs its strategy on real processes. */
  record Run(CampaignOptions options) implements Engine {
    /** Runs all the trials, from the start. */
    public Run() {
      this(CampaignOptions.WHOLE);
    }
  }

  /**
   * Checks every execution.
   *
   * @param keepGoing whether to find the shortest violation of every property
   * @param replay whether to confirm violations on real processes
   * @param failFast whether a file workload stops once what has broken settles its expectation
   */
  record Explore(boolean keepGoing, boolean replay, boolean failFast) implements Engine {
    public Explore(boolean keepGoing, boolean replay) {
      this(keepGoing, replay, false);
    }
  }
}
