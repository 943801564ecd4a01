/** Child JVMs: starting them, talking to them, and making sure that none outlives the command. */
@NullMarked
package dev.ninelives.harness.internal.jvm;

import org.jspecify.annotations.NullMarked;
