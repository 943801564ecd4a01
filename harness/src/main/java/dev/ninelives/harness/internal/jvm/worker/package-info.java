/**
 * Worker JVMs as the harness sees them: how they start, how they are pooled, and what they report.
 */
@NullMarked
package dev.ninelives.harness.internal.jvm.worker;

import org.jspecify.annotations.NullMarked;
