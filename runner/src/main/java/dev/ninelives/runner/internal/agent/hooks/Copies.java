package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.FileDescriptor;
import java.io.IOException;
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

  /** A read call whose buffer is a mapping: it becomes a read into other memory, and a copy. */
  static @Nullable Object readIntoMapping(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    long target = (Long) operands[1];
    long buffer = NativeMemory.allocate((Integer) operands[2]);
    try {
      operands[1] = buffer;
      Object result = DescriptorCall.make(call, operands);
      int count = Math.max(0, (Integer) requireNonNull(result));
      MappedAccess copy = MappedAccess.beginCopy(target, count);
      NativeMemory.copy(buffer, target, copy == null ? count : copy.allowedBytes(count));
      if (copy != null) {
        copy.end();
      }
      return result;
    } finally {
      NativeMemory.free(buffer);
    }
  }
}
