/** Breadth-first search over packed states, and the choice between it and the search over sets. */
@NullMarked
package dev.ninelives.harness.internal.explore.search;

import org.jspecify.annotations.NullMarked;
