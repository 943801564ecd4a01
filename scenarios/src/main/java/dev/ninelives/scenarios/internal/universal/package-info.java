/**
 * Herlihy's universal construction on recoverable consensus, and a counter and a queue made with
 * it.
 */
@NullMarked
package dev.ninelives.scenarios.internal.universal;

import org.jspecify.annotations.NullMarked;
