package dev.ninelives.runner.internal.agent;

import dev.ninelives.runner.internal.agent.hooks.Mappings;
import dev.ninelives.runner.internal.agent.hooks.NativeCalls;
import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.FileWorker;
import dev.ninelives.runner.internal.worker.WorkerMain;

/** The main class of a file workload's JVM, which the {@link Agent} has prepared. */
public final class FileWorkerMain {
  private FileWorkerMain() {}

  /** Takes the paths of the socket and of the journal. */
  public static void main(String[] arguments) {
    Busy.set(true);
    WorkerMain.serveUntilClosed(
        arguments,
        reporter -> {
          NativeCalls.requireKnownJdk();
          return new FileWorker(reporter, Mappings::count);
        });
  }
}
