/** Turns the coordinates of a scenario's {@code dependencies} into jars, with the user's Maven. */
@NullMarked
package dev.ninelives.harness.internal.maven;

import org.jspecify.annotations.NullMarked;
