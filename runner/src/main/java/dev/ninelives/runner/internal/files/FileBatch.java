package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.wire.TrialFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The file workload that a worker's lives run at present, and where their folders are. */
final class FileBatch {
  private static final int MOST_SITES = 200_000;
  private static final int MOST_THREADS = 1_000;
  private static final int MOST_MAPPINGS = 2_000;

  private final Subject subject;
  private final Path path;
  private final WorkloadLoaders loaders;
  private final IntSupplier mappings;
  private final ThreadGroup threadGroup = Thread.currentThread().getThreadGroup();
  private final Map<Long, CallSite> sites;
  private int lives;

  /** Keeps the libraries of the {@code previous} batch, compiled by now, if they are the same. */
  FileBatch(
      Subject subject,
      boolean isolated,
      Path path,
      IntSupplier mappings,
      @Nullable FileBatch previous)
      throws IOException {
    this.subject = subject;
    this.path = path;
    this.mappings = mappings;
    loaders =
        previous != null && previous.loaders.serve(subject, isolated)
            ? previous.loaders
            : new WorkloadLoaders(subject, isolated);
    sites = previous != null && previous.loaders.equals(loaders) ? previous.sites : new HashMap<>();
    RunningLives.watch(path);
  }

  int processes() {
    return subject.processes();
  }

  Path folder(int slice) {
    return TrialFolders.of(path, slice);
  }

  /**
   * Returns where this thread takes its step. A stack walk costs more than the step, and lives that
   * have taken the same steps are at the same line, so lines are remembered by a hash of those
   * steps. A trial that runs alone has nothing remembered, so a confirmed finding is never
   * mislabelled.
   */
  CallSite site(long history, boolean mapped) {
    CallSite site = sites.get(history);
    if (site == null) {
      site = CallSite.current(mapped);
      if (sites.size() == MOST_SITES) {
        sites.clear();
      }
      sites.put(history, site);
    }
    return site;
  }

  /**
   * Returns system properties for a life alone, or null if it shares libraries, which may have set
   * some.
   */
  @Nullable Properties newProperties() {
    return loaders.newProperties();
  }

  ThreadGroup threadGroup() {
    return threadGroup;
  }

  /** Lives one life on this thread, with the workload's classes loaded afresh. */
  void live(Order first, Path folder, Host host) throws ClassNotFoundException {
    new Instance(subject, loaders.create())
        .liveIn(folder, first.process(), first.recovering(), host, loaders::isWorkloadClass);
  }

  /**
   * Lives that have ended leave threads, mappings and objects behind, which only the JVM's end
   * frees.
   */
  List<Remark> remarksOnWear() {
    Runtime runtime = Runtime.getRuntime();
    boolean worn =
        lives++ % 16 == 0
            && (LifeThread.countAll() > MOST_THREADS
                || mappings.getAsInt() > MOST_MAPPINGS
                || runtime.totalMemory() > runtime.maxMemory() / 4);
    return worn ? List.of(new Remark(Remark.Kind.WORN_OUT, "")) : List.of();
  }
}
