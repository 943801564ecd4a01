package dev.ninelives.harness.internal.ledger;

/**
 * A scenario's place among those of its command, by which a merge misses one that no shard reached.
 *
 * @param command a digest of all of them
 * @param position this one's, from 0
 * @param size how many there are
 */
public record Roll(String command, int position, int size) {
  public static final Roll ALONE = new Roll("", 0, 1);
}
