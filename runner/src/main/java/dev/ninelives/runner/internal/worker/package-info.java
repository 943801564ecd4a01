/**
 * The JVM that gets killed. It hosts one life of each of many trials, each on a thread of its own.
 */
@NullMarked
package dev.ninelives.runner.internal.worker;

import org.jspecify.annotations.NullMarked;
