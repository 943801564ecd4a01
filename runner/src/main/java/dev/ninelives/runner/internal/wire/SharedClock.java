package dev.ninelives.runner.internal.wire;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Counters in a mapped file that the workers of a free batch share: one that orders their reports,
 * and one for each trial at which its first lives meet. The harness makes the file.
 */
public final class SharedClock {
  private static final VarHandle COUNTERS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final MappedByteBuffer counters;

  public SharedClock(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      counters = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
    }
  }

  public static SharedClock create(Path file, int trials) throws IOException {
    return new SharedClock(Files.write(file, new byte[offset(trials)]));
  }

  /** Returns a time later than all that were returned before, in any process. */
  public long tick() {
    return (long) COUNTERS.getAndAdd(counters, 0, 1L);
  }

  /** Adds to the count of a trial's lives that are ready, and returns the sum. */
  public long arrive(int trial, long lives) {
    return (long) COUNTERS.getAndAdd(counters, offset(trial), lives) + lives;
  }

  private static int offset(int trial) {
    return 64 * (trial + 1);
  }
}
