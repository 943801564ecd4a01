/**
 * Who moves next in a trial: the crash rules, scripted schedules and the strategies. Nothing here
 * starts a process.
 */
@NullMarked
package dev.ninelives.harness.internal.campaign.strategy;

import org.jspecify.annotations.NullMarked;
