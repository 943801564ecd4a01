/**
 * Child JVMs: starting them, talking to them, and making sure that neither they nor their files
 * outlive the command.
 */
@NullMarked
package dev.ninelives.harness.internal.jvm;

import org.jspecify.annotations.NullMarked;
