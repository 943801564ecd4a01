package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.jvm.Hosting;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.container.ContainerBackend;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the workers of the latest scenario for the next one, if that is hosted in the same way. */
public final class WorkerPools implements AutoCloseable {
  private final WorkFolder folder;
  private final Map<Hosting, Integer> releases = new HashMap<>();
  private @Nullable Kind kind;
  private @Nullable WorkerPool workers;

  /** What workers must have in common. A container sees only what was mounted as it started. */
  private record Kind(Hosting hosting, List<String> mounts, boolean files) {}

  public WorkerPools(WorkFolder folder) {
    this.folder = folder;
  }

  /**
   * Returns workers that can read {@code classPath}, with the agent if they are for {@code files}.
   */
  public WorkerPool workers(Hosting hosting, List<String> classPath, boolean files) {
    List<String> mounts =
        classPath.stream()
            .filter(entry -> hosting.container() && !Path.of(entry).startsWith(folder.path()))
            .toList();
    Kind wanted = new Kind(hosting, mounts, files);
    if (workers == null || !wanted.equals(kind)) {
      close();
      workers = hosting.container() ? inContainers(hosting, mounts, files) : local(hosting, files);
      kind = wanted;
    }
    return workers;
  }

  /** Returns the latest release of Java whose classes both this JVM and the workers can load. */
  public int javaRelease(Hosting hosting) {
    int own = Runtime.version().feature();
    if (!hosting.container() || hosting.image() == null) {
      return own;
    }
    return releases.computeIfAbsent(
        hosting,
        key -> {
          try (ContainerBackend backend = containers(hosting, List.of())) {
            return Math.min(own, backend.javaRelease());
          }
        });
  }

  private WorkerPool local(Hosting hosting, boolean files) {
    return new WorkerPool(
        new LocalBackend(),
        folder,
        files
            ? FileWorkerCommand.of(hosting.jvmOptions(), Runtime.version().feature(), folder)
            : WorkerCommand.local(hosting.jvmOptions(), folder));
  }

  private WorkerPool inContainers(Hosting hosting, List<String> mounts, boolean files) {
    ContainerBackend backend = containers(hosting, mounts);
    try {
      return new WorkerPool(
          backend,
          folder,
          files
              ? FileWorkerCommand.of(hosting.jvmOptions(), backend.javaRelease(), folder)
              : WorkerCommand.command(hosting.jvmOptions(), backend.javaRelease()));
    } catch (RuntimeException e) {
      backend.close();
      throw e;
    }
  }

  private ContainerBackend containers(Hosting hosting, List<String> mounts) {
    if (WorkerPools.class.getResource("/org/testcontainers/DockerClientFactory.class") == null) {
      throw new InconclusiveException(
          "the container backend needs the dependency org.testcontainers:testcontainers;"
              + " add it, or use the local backend (backend: local)");
    }
    if (Stream.of("ninelives.command", "ninelives.commandLine")
        .anyMatch(System.getProperties()::containsKey)) {
      // The command has no logger, and SLF4J would say so. A test's JVM is left as it is.
      System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }
    return ContainerBackend.open(hosting.image(), folder, mounts);
  }

  @Override
  public void close() {
    WorkerPool closing = workers;
    workers = null;
    if (closing != null) {
      closing.close();
    }
  }
}
