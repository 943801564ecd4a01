/** Learns each process as an automaton from responses to operations, by running the real class. */
@NullMarked
package dev.ninelives.harness.internal.explore.learn;

import org.jspecify.annotations.NullMarked;
