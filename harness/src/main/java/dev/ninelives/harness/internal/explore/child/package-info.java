/**
 * The JVM in which the explorer runs the user's code, and the messages that it exchanges with the
 * harness.
 */
@NullMarked
package dev.ninelives.harness.internal.explore.child;

import org.jspecify.annotations.NullMarked;
