/**
 * What a protocol is written against: {@link dev.ninelives.objects.Memory} and its atomic objects,
 * and the {@link dev.ninelives.objects.Region} that keeps them in a mapped file.
 */
@NullMarked
package dev.ninelives.objects;

import org.jspecify.annotations.NullMarked;
