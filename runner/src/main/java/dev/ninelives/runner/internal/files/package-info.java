/**
 * The lives of a file workload in their worker: the gate at which their threads stop, their clock,
 * and their class loaders.
 */
@NullMarked
package dev.ninelives.runner.internal.files;

import org.jspecify.annotations.NullMarked;
