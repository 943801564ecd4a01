/**
 * A graph of states and events, and the questions that are put to it: loops, longest lives and
 * covering paths.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.graph;

import org.jspecify.annotations.NullMarked;
