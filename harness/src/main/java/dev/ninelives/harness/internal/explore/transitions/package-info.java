/**
 * The steps and crashes of a system as look-ups in tables of small numbers, which fill as they are
 * used.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.transitions;

import org.jspecify.annotations.NullMarked;
