/**
 * What a power loss can leave of a folder. {@code UnflushedFolder} follows a trace and gives the
 * crash state of any loss, {@code LossChooser} picks the losses to try, and {@code LossShrinker}
 * finds the least loss that still fails. Nothing here touches a real file.
 */
@NullMarked
package dev.ninelives.harness.internal.storage.power;

import org.jspecify.annotations.NullMarked;
