/**
 * Runs one life of a user's class against a {@link dev.ninelives.runner.internal.life.Host}.
 * Workers and the explorer share this code, so both see the same automaton.
 */
@NullMarked
package dev.ninelives.runner.internal.life;

import org.jspecify.annotations.NullMarked;
