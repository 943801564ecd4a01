/** Exact fingerprints of object graphs, which say when two private states are the same. */
@NullMarked
package dev.ninelives.harness.internal.capture;

import org.jspecify.annotations.NullMarked;
