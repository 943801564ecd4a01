/**
 * Which decisions each state of a consensus protocol still allows, and the steps that settle it.
 */
@NullMarked
package dev.ninelives.harness.internal.valency;

import org.jspecify.annotations.NullMarked;
