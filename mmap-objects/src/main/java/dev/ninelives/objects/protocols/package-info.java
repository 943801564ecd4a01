/**
 * The built-in consensus protocols, among them the constructions of Wojciech Golab's "Recoverable
 * Consensus in Shared Memory". The paper's p1 is process 0.
 */
@NullMarked
package dev.ninelives.objects.protocols;

import org.jspecify.annotations.NullMarked;
