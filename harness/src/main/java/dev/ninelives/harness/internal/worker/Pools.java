package dev.ninelives.harness.internal.worker;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.container.ContainerBackend;
import dev.ninelives.harness.internal.process.LocalBackend;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.scenario.Scenario;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the workers of the latest scenario for the next one, if that is hosted in the same way. */
public final class Pools implements AutoCloseable {
  private final WorkFolder folder;
  private final Map<Scenario.Hosting, Integer> releases = new HashMap<>();
  private @Nullable Kind kind;
  private @Nullable Workers workers;

  /** What workers must have in common. A container sees only what was mounted as it started. */
  private record Kind(Scenario.Hosting hosting, List<String> mounts) {}

  public Pools(WorkFolder folder) {
    this.folder = folder;
  }

  /** Returns workers that can read {@code classPath}. */
  public Workers workers(Scenario.Hosting hosting, List<String> classPath) {
    List<String> mounts =
        classPath.stream()
            .filter(entry -> hosting.container() && !Path.of(entry).startsWith(folder.path()))
            .toList();
    Kind wanted = new Kind(hosting, mounts);
    if (workers == null || !wanted.equals(kind)) {
      close();
      workers = hosting.container() ? inContainers(hosting, mounts) : local(hosting);
      kind = wanted;
    }
    return workers;
  }

  /** Returns the latest release of Java whose classes both this JVM and the workers can load. */
  public int javaRelease(Scenario.Hosting hosting) {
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

  private Workers local(Scenario.Hosting hosting) {
    return new Workers(
        new LocalBackend(), folder, WorkerCommand.local(hosting.jvmOptions(), folder));
  }

  private Workers inContainers(Scenario.Hosting hosting, List<String> mounts) {
    ContainerBackend backend = containers(hosting, mounts);
    try {
      return new Workers(
          backend, folder, WorkerCommand.command(hosting.jvmOptions(), backend.javaRelease()));
    } catch (RuntimeException e) {
      backend.close();
      throw e;
    }
  }

  private ContainerBackend containers(Scenario.Hosting hosting, List<String> mounts) {
    if (Pools.class.getResource("/org/testcontainers/DockerClientFactory.class") == null) {
      throw new BedFault(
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
    Workers closing = workers;
    workers = null;
    if (closing != null) {
      closing.close();
    }
  }
}
