package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.campaign.ledger.ShardNumber;
import dev.ninelives.harness.internal.campaign.ledger.SuitePosition;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The flags of {@code run} that say how much of a campaign to run.
 *
 * @param share which of the trials
 * @param position the scenario's place among those of its command
 * @param length how long to go on, in place of a number of trials, or null
 * @param resume whether to go on from the ledger of an earlier run
 * @param failFast whether to stop once the violations found settle the expectation
 */
public record CampaignOptions(
    ShardNumber share,
    SuitePosition position,
    @Nullable Duration length,
    boolean resume,
    boolean failFast) {
  /** All the trials, from the start. */
  public static final CampaignOptions WHOLE =
      new CampaignOptions(ShardNumber.WHOLE, SuitePosition.ALONE, null, false, false);

  public CampaignOptions at(SuitePosition place) {
    return new CampaignOptions(share, place, length, resume, failFast);
  }
}
