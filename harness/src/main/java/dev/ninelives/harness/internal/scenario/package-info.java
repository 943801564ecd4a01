/**
 * Scenario files: finding them, reading them with an error for each fault, and writing the ones
 * that replay a violation.
 */
@NullMarked
package dev.ninelives.harness.internal.scenario;

import org.jspecify.annotations.NullMarked;
