/** One scenario from its file to its result: load it, choose the engine, and run that. */
@NullMarked
package dev.ninelives.harness.internal.run;

import org.jspecify.annotations.NullMarked;
