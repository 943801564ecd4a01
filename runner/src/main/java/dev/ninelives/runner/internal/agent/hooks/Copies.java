package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The native calls that move bytes from one file to another, out of the sight of Java. */
final class Copies {
  private static final long UNSUPPORTED_CASE = -6;
  private static final int MOST_BYTES_IN_A_STEP = 16 << 20;

  private Copies() {}

  /**
   * {@code transferTo} and {@code transferFrom}. Where the kernel cannot do them, the JDK reads and
   * writes, and those are steps.
   */
  static @Nullable Object transfer(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    for (Object operand : operands) {
      if (operand instanceof FileDescriptor open && Descriptor.of(open) != null) {
        return UNSUPPORTED_CASE;
      }
    }
    return call.invoke(operands);
  }

  /** {@code Files.copy}, whose operands begin with the descriptors of the target and the source. */
  static @Nullable Object copy(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    FileDescriptor target = Descriptor.wrap((Integer) operands[0]);
    FileDescriptor source = Descriptor.wrap((Integer) operands[1]);
    Descriptor to = Descriptor.of(target);
    Descriptor from = Descriptor.of(source);
    if (to == null && from == null) {
      return call.invoke(operands);
    }
    long offset = 0;
    for (byte[] data = read(source, from); data.length > 0; data = read(source, from)) {
      if (to == null) {
        Descriptor.write(target, offset, data, data.length);
      } else {
        try (StepInProgress step = to.life().beginStep()) {
          step.admit(true, to.name(), to.inode(), -1);
          step.did(to.action(FileAction.Type.LOOK, 0, 0, Bytes.NONE));
          DescriptorCall.tearIfDue(step, to, target, offset, data);
          Descriptor.write(target, offset, data, data.length);
          step.did(DescriptorCall.written(to, offset, data));
        }
      }
      offset += data.length;
    }
    return 0;
  }

  private static byte[] read(FileDescriptor source, @Nullable Descriptor from)
      throws ReflectiveOperationException {
    long address = NativeMemory.allocate(MOST_BYTES_IN_A_STEP);
    try (StepInProgress step = from == null ? null : from.life().beginStep()) {
      long offset = from == null ? 0 : Descriptor.position(source);
      if (from != null && step != null) {
        step.admit(false, from.name(), from.inode(), offset);
        step.did(
            from.action(
                FileAction.Type.READ,
                offset,
                Math.max(1, Descriptor.size(source) - offset),
                Bytes.NONE));
      }
      return NativeMemory.read(
          address, Math.max(0, Descriptor.read(source, address, MOST_BYTES_IN_A_STEP)));
    } finally {
      NativeMemory.free(address);
    }
  }

  /** Says whether a channel's read call has a mapping among its buffers. */
  static boolean readsIntoMapping(NativeCall call, Object[] operands)
      throws ReflectiveOperationException {
    for (NativeMemory.Range buffer : buffersOf(call, operands)) {
      if (Mappings.at(buffer.address()) != null) {
        return true;
      }
    }
    return false;
  }

  /** Such a call becomes a read into other memory, and a copy into each buffer. */
  static @Nullable Object readIntoMapping(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    List<NativeMemory.Range> targets = buffersOf(call, operands);
    long room = 0;
    for (NativeMemory.Range target : targets) {
      room += target.length();
    }
    int length = (int) Math.min(room, Integer.MAX_VALUE);
    long buffer = NativeMemory.allocate(length);
    long vector = NativeMemory.vectorOf(new NativeMemory.Range(buffer, length));
    try {
      operands[1] = scatters(call) ? vector : buffer;
      operands[2] = scatters(call) ? 1 : length;
      Object result = DescriptorCall.make(call, operands);
      long copied = 0;
      for (NativeMemory.Range target : targets) {
        long count =
            Math.min(target.length(), ((Number) requireNonNull(result)).longValue() - copied);
        if (count > 0) {
          MappedAccess copy = MappedAccess.beginCopy(target.address(), count);
          NativeMemory.copy(
              buffer + copied, target.address(), copy == null ? count : copy.allowedBytes(count));
          if (copy != null) {
            copy.end();
          }
          copied += count;
        }
      }
      return result;
    } finally {
      NativeMemory.free(vector);
      NativeMemory.free(buffer);
    }
  }

  private static List<NativeMemory.Range> buffersOf(NativeCall call, Object[] operands)
      throws ReflectiveOperationException {
    return scatters(call)
        ? NativeMemory.vectors((Long) operands[1], (Integer) operands[2])
        : List.of(new NativeMemory.Range((Long) operands[1], (Integer) operands[2]));
  }

  private static boolean scatters(NativeCall call) {
    return call.name().equals("readv0");
  }
}
