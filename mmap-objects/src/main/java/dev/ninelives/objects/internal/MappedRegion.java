package dev.ninelives.objects.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import net.openhft.chronicle.bytes.BytesStore;

/**
 * A region mapped into this process: the only class that loads Chronicle Bytes. It uses volatile
 * accesses and atomic updates alone, which are sequentially consistent; a release store would be
 * too weak for the paper's algorithms.
 */
public final class MappedRegion {
  private static final List<String> OPENED_PACKAGES =
      List.of("java.lang", "java.lang.reflect", "sun.nio.ch", "jdk.internal.ref");

  private final Path path;
  private final RegionFile file;
  private final MappedByteBuffer buffer;
  private final BytesStore<?, ?> cells;

  private final boolean ordersWrites;
  private volatile boolean nameIsFlushed;

  private MappedRegion(Path path, RegionFile file, MappedByteBuffer buffer, boolean ordersWrites) {
    this.path = path;
    this.ordersWrites = ordersWrites;
    this.file = file;
    this.buffer = buffer;
    // Unlike wrap, follow leaves the mapping to the buffer, which this object keeps reachable.
    cells = BytesStore.follow(buffer);
  }

  public static MappedRegion map(Path path) throws IOException {
    return map(path, false);
  }

  /**
   * Maps a region.
   *
   * @param ordersWrites whether an object wider than a word must stay whole in a power loss, which
   *     costs two flushes for each change of it
   */
  public static MappedRegion map(Path path, boolean ordersWrites) throws IOException {
    requireJvmFlags();
    RegionFile file = RegionFile.read(path);
    try (FileChannel channel =
        FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return new MappedRegion(
          path.toRealPath(),
          file,
          channel.map(FileChannel.MapMode.READ_WRITE, 0, file.lengthBytes()),
          ordersWrites);
    } catch (LinkageError | AssertionError e) {
      throw new IOException("Chronicle Bytes did not start: " + e, e);
    }
  }

  /** Checks beforehand, since Chronicle fails in another way for each flag that is missing. */
  private static void requireJvmFlags() throws IOException {
    Module chronicle = BytesStore.class.getModule();
    StringBuilder missing = new StringBuilder();
    for (String name : OPENED_PACKAGES) {
      if (!chronicle.isNamed() && !Object.class.getModule().isOpen(name, chronicle)) {
        missing.append(" --add-opens java.base/").append(name).append("=ALL-UNNAMED");
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException("a region needs these JVM flags, for Chronicle Bytes:" + missing);
    }
  }

  /** Loads Chronicle now, so that a process that waits for work need not do it later. */
  public static void warmUp() {
    BytesStore.follow(ByteBuffer.allocateDirect(Long.BYTES)).compareAndSwapLong(0, 0, 1);
  }

  public Layout layout() {
    return file.layout();
  }

  /** Flushes the file, and the first time its folder too: whoever linked it there may not have. */
  public void force() {
    buffer.force();
    if (!nameIsFlushed) {
      boolean interrupted = Thread.interrupted(); // An interrupt would close the channel.
      try (FileChannel folder = FileChannel.open(requireNonNull(path.getParent()))) {
        folder.force(true);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot flush the folder of " + path, e);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
      nameIsFlushed = true;
    }
  }

  /** Returns the objects of one slice. */
  public Steps slice(int slice) {
    Objects.checkIndex(slice, file.slices());
    return (object, operation, a, b, c) -> {
      if (operation == Operation.FLUSH) {
        force();
        return 0;
      }
      return apply(layout().object(object), file.offsetBytes(slice, object), operation, a, b, c);
    };
  }

  private long apply(Declaration object, long offset, Operation operation, long a, long b, long c) {
    if (object.type().isWide()) {
      return new WideObject(object, layout().processes(), new MappedCells(offset))
          .apply(operation, a, b, c);
    }
    long initial = object.initial();
    return switch (operation) {
      case READ, READ_BIT -> cells.readVolatileLong(offset) + initial;
      case WRITE -> {
        cells.writeVolatileLong(offset, a - initial);
        yield 0;
      }
      case TEST_AND_SET -> cells.compareAndSwapLong(offset, 0, 1) ? 0 : 1;
      case COMPARE_AND_SET -> cells.compareAndSwapLong(offset, a - initial, b - initial) ? 1 : 0;
      case SWAP -> (long) WaitFree.WORDS.getAndSet(buffer, (int) offset, a - initial) + initial;
      case FETCH_AND_ADD -> (long) WaitFree.WORDS.getAndAdd(buffer, (int) offset, a) + initial;
      default -> update(object, offset, operation, a, b, c);
    };
  }

  /** Applies any operation on one word, lock-free: a kill lands before or after the one CAS. */
  private long update(
      Declaration object, long offset, Operation operation, long a, long b, long c) {
    while (true) {
      long stored = cells.readVolatileLong(offset);
      long[] state = {stored + object.initial()};
      Specification.Effect effect = Specification.apply(object, state, operation, a, b, c);
      long next = effect.state()[0] - object.initial();
      if (next == stored || cells.compareAndSwapLong(offset, stored, next)) {
        return effect.response();
      }
    }
  }

  /** Chronicle has no swap, and adds in a loop. The view is linked only when a step needs it. */
  private static final class WaitFree {
    static final VarHandle WORDS =
        MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
  }

  private final class MappedCells implements Cells {
    private final long offset;

    MappedCells(long offset) {
      this.offset = offset;
    }

    @Override
    public long get(long cell) {
      return cells.readVolatileLong(offset + cell * Long.BYTES);
    }

    @Override
    public boolean compareAndSet(long cell, long expected, long value) {
      return cells.compareAndSwapLong(offset + cell * Long.BYTES, expected, value);
    }

    @Override
    public void orderWrites() {
      if (ordersWrites) {
        buffer.force();
      }
    }
  }
}
