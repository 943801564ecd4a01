/**
 * The entries of a trace. Workers and the explorer both produce them, and one set of checkers and
 * reports reads them.
 */
@NullMarked
package dev.ninelives.runner.internal.trace;

import org.jspecify.annotations.NullMarked;
