/**
 * Search over whole sets of states at once. It gives the verdict on a large space, and leaves the
 * traces to the breadth-first search.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.sets;

import org.jspecify.annotations.NullMarked;
