/**
 * Rewrites the code under test as it loads, so that a life can be stopped at a step with its stack
 * in view, and cannot reach a clock, a thread or a file unnoticed.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.instrument;

import org.jspecify.annotations.NullMarked;
