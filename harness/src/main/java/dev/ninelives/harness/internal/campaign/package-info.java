/**
 * The trials of one scenario on real processes: running a strategy, counting and saving as it goes,
 * and shrinking and confirming what breaks.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign;

import org.jspecify.annotations.NullMarked;
