package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a campaign's units that one command runs: every {@code count}-th.
 *
 * @param number which part, from 1
 * @param count how many parts there are, or 0 for a campaign that is not sharded
 */
public record ShardNumber(int number, int count) {
  public static final ShardNumber WHOLE = new ShardNumber(1, 0);
  public static final int MOST_SHARDS = 10_000;

  /** Reads {@code I/N}. */
  public static ShardNumber parse(String text) {
    Matcher parts = Pattern.compile("\\s*(\\d{1,5})\\s*/\\s*(\\d{1,5})\\s*").matcher(text);
    ShardNumber share =
        parts.matches()
            ? new ShardNumber(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
            : null;
    if (share == null || !share.isShard() || !share.isValid()) {
      throw new BadInputException(
          "--shard " + text, "write I/N, with I from 1 to N and N at most " + MOST_SHARDS);
    }
    return share;
  }

  public boolean isShard() {
    return count > 0;
  }

  boolean isValid() {
    return number >= 1 && number <= Math.max(1, count) && count >= 0 && count <= MOST_SHARDS;
  }

  /** Returns how many of so many units are this shard's. */
  public long unitsOf(long units) {
    return units < number ? 0 : (units - number) / Math.max(1, count) + 1;
  }

  /** Returns the number of this shard's {@code index}-th unit. */
  public long unit(long index) {
    return index * Math.max(1, count) + number - 1;
  }

  public String label() {
    return number + "/" + count;
  }
}
