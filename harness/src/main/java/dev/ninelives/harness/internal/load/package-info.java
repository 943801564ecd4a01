/**
 * From the name in a scenario to a class and its class path: the built-in names, compiling a source
 * file, and reading class files. None of the user's code runs here.
 */
@NullMarked
package dev.ninelives.harness.internal.load;

import org.jspecify.annotations.NullMarked;
