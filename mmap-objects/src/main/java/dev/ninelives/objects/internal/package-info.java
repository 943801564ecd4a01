/**
 * The machinery behind the protocol API: declarations, the sequential specification of each object,
 * and the region's bytes. Not promised to users.
 */
@NullMarked
package dev.ninelives.objects.internal;

import org.jspecify.annotations.NullMarked;
