/**
 * What the harness and its child JVMs say to each other. Both ends are of one release, so nothing
 * here is a stored format.
 */
@NullMarked
package dev.ninelives.runner.internal.wire;

import org.jspecify.annotations.NullMarked;
