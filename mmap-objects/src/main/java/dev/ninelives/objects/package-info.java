/**
 * What a protocol is written against: {@link dev.ninelives.objects.Memory} and its atomic objects,
 * and the {@link dev.ninelives.objects.Region} that keeps them in a mapped file.
 *
 * <p>You implement {@link dev.ninelives.objects.Consensus} or {@link
 * dev.ninelives.objects.Workload}. ninelives implements every other interface here, and may add
 * methods to those.
 */
@NullMarked
package dev.ninelives.objects;

import org.jspecify.annotations.NullMarked;
