/** What the explorer is asked, and what it answers. */
@NullMarked
package dev.ninelives.harness.internal.explore.job;

import org.jspecify.annotations.NullMarked;
