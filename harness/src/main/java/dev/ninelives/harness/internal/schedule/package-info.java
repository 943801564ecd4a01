/**
 * Who moves next in a trial: the crash rules, scripted schedules and the strategies. Nothing here
 * starts a process.
 */
@NullMarked
package dev.ninelives.harness.internal.schedule;

import org.jspecify.annotations.NullMarked;
