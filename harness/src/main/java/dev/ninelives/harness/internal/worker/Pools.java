package dev.ninelives.harness.internal.worker;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.process.LocalBackend;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.scenario.Scenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the workers of the latest scenario for the next one, if that is hosted in the same way. */
public final class Pools implements AutoCloseable {
  private final WorkFolder folder;
  private Scenario.@Nullable Hosting hosting;
  private @Nullable Workers workers;

  public Pools(WorkFolder folder) {
    this.folder = folder;
  }

  /** Returns workers that can read {@code classPath}. */
  public Workers workers(Scenario.Hosting wanted, List<String> classPath) {
    if (workers == null || !wanted.equals(hosting)) {
      close();
      if (wanted.container()) {
        throw new BedFault("this release has only the local backend");
      }
      workers =
          new Workers(new LocalBackend(), folder, WorkerCommand.local(wanted.jvmOptions(), folder));
      hosting = wanted;
    }
    return workers;
  }

  @Override
  public void close() {
    Workers closing = workers;
    workers = null;
    if (closing != null) {
      closing.close();
    }
  }
}
