/** Agrona's {@code ManyToOneRingBuffer}, unmodified, as a workload. */
@NullMarked
package dev.ninelives.scenarios.internal.agrona;

import org.jspecify.annotations.NullMarked;
