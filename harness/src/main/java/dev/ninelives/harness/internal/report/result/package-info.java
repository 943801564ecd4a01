/**
 * What became of a scenario, as plain data that every report reads, and the folder in which it is
 * kept.
 */
@NullMarked
package dev.ninelives.harness.internal.report.result;

import org.jspecify.annotations.NullMarked;
