/**
 * Crash tests inside a build. {@link dev.ninelives.harness.CrashTest} builds a scenario and runs or
 * explores it, {@link dev.ninelives.harness.CrashResult} asserts on how it ended, and {@link
 * dev.ninelives.harness.ScenarioFolder} turns scenario files into Jupiter tests.
 */
@NullMarked
package dev.ninelives.harness;

import org.jspecify.annotations.NullMarked;
