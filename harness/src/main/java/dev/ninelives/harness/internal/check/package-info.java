/**
 * The properties. Each is an immutable {@link dev.ninelives.harness.internal.check.Monitor} that
 * reads a trace entry by entry, so campaigns and the explorer judge with the same code.
 */
@NullMarked
package dev.ninelives.harness.internal.check;

import org.jspecify.annotations.NullMarked;
