/** An execution as every engine yields it, and the shared memory along it. */
@NullMarked
package dev.ninelives.harness.internal.trace;

import org.jspecify.annotations.NullMarked;
