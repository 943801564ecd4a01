/**
 * Who moves next in a trial: the strategies, and the schedulers that steer their trials. Nothing
 * here starts a process.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign.strategy;

import org.jspecify.annotations.NullMarked;
