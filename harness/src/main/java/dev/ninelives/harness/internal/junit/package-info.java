/**
 * What the public API needs to work inside someone else's test JVM: its class path, its build
 * folder, and a replay command that needs no installation.
 */
@NullMarked
package dev.ninelives.harness.internal.junit;

import org.jspecify.annotations.NullMarked;
