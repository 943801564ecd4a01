/**
 * Workers in containers. Only this package knows Testcontainers, and nothing loads it until a
 * scenario asks for {@code backend: container}.
 */
@NullMarked
package dev.ninelives.harness.internal.jvm.container;

import org.jspecify.annotations.NullMarked;
