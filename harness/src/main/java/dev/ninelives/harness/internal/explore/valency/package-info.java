/**
 * Which decisions each state of a consensus protocol still allows, and the steps that settle it.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.valency;

import org.jspecify.annotations.NullMarked;
