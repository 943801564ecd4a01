package dev.ninelives.harness.internal.campaign.ledger;

/**
 * A scenario's place among those of its command, by which a merge misses one that no shard reached.
 *
 * @param command a digest of all of them
 * @param position this one's, from 0
 * @param size how many there are
 */
public record SuitePosition(String command, int position, int size) {
  public static final SuitePosition ALONE = new SuitePosition("", 0, 1);
}
