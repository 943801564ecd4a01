/**
 * The campaigns of file workloads: where to crash and to switch, the search over crash states, and
 * the checks that sharing a JVM hides nothing.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign.files;

import org.jspecify.annotations.NullMarked;
