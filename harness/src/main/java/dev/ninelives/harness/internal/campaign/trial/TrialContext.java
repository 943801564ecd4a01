package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.storage.BatchStorage;
import dev.ninelives.harness.internal.storage.FolderSetup;
import dev.ninelives.harness.internal.storage.FolderStorage;
import dev.ninelives.harness.internal.storage.RegionStorage;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * All that the trials of one scenario have in common.
 *
 * @param subject the code under test
 * @param shape what its constructor showed
 * @param checks the properties
 * @param crashes the crashes allowed, with a finite budget
 * @param limits where to stop
 * @param isolated whether each life needs classes of its own
 * @param workers where the JVMs come from
 * @param folder where regions go
 * @param startNanos when the scenario's time began to run
 * @param folders where the folders of a file workload go, or null
 */
public record TrialContext(
    Subject subject,
    Shape shape,
    Checks checks,
    CrashModel crashes,
    Scenario.Limits limits,
    boolean isolated,
    WorkerPool workers,
    WorkFolder folder,
    long startNanos,
    @Nullable FolderSetup folders) {

  /** Returns the same for a file workload. */
  public TrialContext onFolders(FolderSetup setup, boolean ownClasses) {
    return new TrialContext(
        subject, shape, checks, crashes, limits, ownClasses, workers, folder, startNanos, setup);
  }

  public Layout layout() {
    return shape.layout();
  }

  public int processes() {
    return subject.processes();
  }

  boolean fair() {
    return checks.liveness() == Property.PROGRESS;
  }

  public Duration silence() {
    return Duration.ofSeconds(limits.silenceSeconds());
  }

  /** Throws if the work was interrupted, or its time is up. */
  public void checkTime() {
    Interruption.check();
    if (limits.seconds() > 0
        && System.nanoTime() - startNanos > limits.seconds() * 1_000_000_000L) {
      throw new InconclusiveException(
          "the limit of " + limits.seconds() + " s was reached (limits.seconds)");
    }
  }

  /** Returns the same without a limit on time, and with this bound on steps. */
  public TrialContext untimed(int steps) {
    Scenario.Limits other =
        new Scenario.Limits(
            steps, limits.silenceSeconds(), 0, limits.states(), limits.memoryBytes());
    return new TrialContext(
        subject, shape, checks, crashes, other, isolated, workers, folder, startNanos, folders);
  }

  /** Makes the storage for a batch of so many trials. */
  BatchStorage newStorage(int trials) {
    return newStorage(trials, false);
  }

  /** As above, for a trial that may run {@code alone}. */
  BatchStorage newStorage(int trials, boolean alone) {
    return folders != null
        ? new FolderStorage(folders, folder, alone)
        : new RegionStorage(folder, layout(), trials);
  }
}
