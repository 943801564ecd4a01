/** The {@code ninelives} command. Results go to standard output, and all else to standard error. */
@NullMarked
package dev.ninelives.harness.internal.cli;

import org.jspecify.annotations.NullMarked;
