/**
 * Exhaustive search, as the rest of the harness sees it: a job goes to a child JVM, and a result
 * comes back.
 */
@NullMarked
package dev.ninelives.harness.internal.explore;

import org.jspecify.annotations.NullMarked;
