/**
 * Strict and durable linearizability against a sequential model: a monitor that follows a trace
 * entry by entry, and a search over a whole history.
 */
@NullMarked
package dev.ninelives.harness.internal.check.linearize;

import org.jspecify.annotations.NullMarked;
