package dev.ninelives.objects;

import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.MappedRegion;
import dev.ninelives.objects.internal.RegionFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A mapped file that holds the objects of one construction, for programs that use no harness.
 *
 * <pre>{@code
 * try (Region<Consensus> region = Region.open(file, 2, CasConsensus::new)) {
 *   long decision = region.get().decide(process, proposal);
 * }
 * }</pre>
 *
 * <p>The JVM needs {@code --add-opens java.base/PACKAGE=ALL-UNNAMED} for each of {@code java.lang},
 * {@code java.lang.reflect}, {@code sun.nio.ch} and {@code jdk.internal.ref}.
 *
 * @param <T> the construction
 */
public final class Region<T> implements AutoCloseable {
  private final T construction;
  private final DeclaringMemory memory;
  private final MappedRegion mapped;

  private Region(T construction, DeclaringMemory memory, MappedRegion mapped) {
    this.construction = construction;
    this.memory = memory;
    this.mapped = mapped;
  }

  /**
   * Builds a construction over {@code file}, which is created if it is missing. Any number of
   * processes may do so at once, and be killed while they do.
   *
   * @param processes how many share the file; every one of them must give the same count
   * @param constructor declares the objects, the same ones in every process, and takes no step
   * @throws IOException also if the file is no region, if it holds other objects than those
   *     declared, or if the JVM lacks one of its flags
   */
  public static <T> Region<T> open(
      Path file, int processes, Function<Memory, ? extends T> constructor) throws IOException {
    DeclaringMemory memory = new DeclaringMemory(processes);
    T construction = constructor.apply(memory);
    Layout layout = memory.seal();
    RegionFile.createFlushedIfMissing(file, layout);
    MappedRegion mapped = MappedRegion.map(file, memory.hasDurableView());
    String difference = mapped.layout().differenceFrom(layout);
    if (difference != null) {
      throw new IOException(file + " has another layout: " + difference);
    }
    memory.connect(mapped.slice(0));
    return new Region<>(construction, memory, mapped);
  }

  /**
   * As {@link #open}, and what a step has returned survives a power loss: the constructor gets a
   * {@link Memory#durable} view. So a consensus protocol that survives simultaneous crashes keeps
   * each decision that it has returned. Every process must open the file in this way, and its
   * folder must itself have been flushed. Each step waits for the storage device.
   *
   * @throws IOException as {@link #open} does
   */
  public static <T> Region<T> openDurable(
      Path file, int processes, Function<Memory, ? extends T> constructor) throws IOException {
    return open(file, processes, memory -> constructor.apply(memory.durable()));
  }

  /** Returns the construction, whose steps act on the file. */
  public T get() {
    return construction;
  }

  /**
   * Writes the objects, and the file's name, to the storage device, as {@link Memory#flush} does.
   * Surviving a process crash does not need it. A later change of an object that is wider than a
   * word can be torn by a power loss, unless the construction uses a {@link Memory#durable} view.
   */
  public void force() {
    mapped.force();
  }

  /** Refuses further steps. The file stays, and the mapping goes with the next collection. */
  @Override
  public void close() {
    memory.refuseSteps("the region is closed");
  }
}
