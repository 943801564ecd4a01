/** Trials on real processes, in batches that share their JVMs. */
@NullMarked
package dev.ninelives.harness.internal.campaign.trial;

import org.jspecify.annotations.NullMarked;
