/**
 * The Java agent of a file workload's JVM. Each rewriter covers one Java API, and sends its calls
 * to the hooks. The whole runner is on the boot class path there, so that the JDK's classes can
 * call it.
 */
@NullMarked
package dev.ninelives.runner.internal.agent;

import org.jspecify.annotations.NullMarked;
