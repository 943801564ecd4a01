/**
 * Runs the shards of a campaign as a Slurm job array. Slurm does the scheduling; this only submits,
 * watches and cancels.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign.slurm;

import org.jspecify.annotations.NullMarked;
