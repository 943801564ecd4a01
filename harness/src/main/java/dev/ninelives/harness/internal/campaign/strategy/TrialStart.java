package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;

/**
 * The middle of a file workload's trial, from which another can go on without the lives that led
 * there.
 *
 * @param entries what has happened, up to and with a crash
 * @param folder what that left
 * @param finishedPids those of the JVMs in which the earlier lives ran, if they may still be
 *     running
 */
public record TrialStart(List<Entry> entries, FolderImage folder, List<Long> finishedPids) {}
