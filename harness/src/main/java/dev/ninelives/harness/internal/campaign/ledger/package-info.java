/**
 * The record of a campaign on disk, from which it can be resumed, or merged with the other shards
 * of it.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign.ledger;

import org.jspecify.annotations.NullMarked;
