package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.FileLife;
import dev.ninelives.runner.internal.files.RunningLives;
import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** One access to a mapping, from its gate to the moment after it is made. */
final class MappedAccess {
  private final StepInProgress step;
  private final Mappings.Mapping mapping;
  private final long address;
  private final long length;
  private FileAction.Type type = FileAction.Type.LOAD;
  private int tornBytes;

  private MappedAccess(Mappings.Mapping mapping, long address, long length) {
    this.mapping = mapping;
    this.address = address;
    this.length = length;
    step = mapping.file().life().beginStep();
  }

  static @Nullable MappedAccess begin(long address, int size, MemoryHooks.Access kind, long operand)
      throws ReflectiveOperationException {
    MappedAccess access = of(address, size);
    if (access != null) {
      boolean changes = access.changes(kind, operand);
      if (access.admit(changes) && access.mapping.file().life().hasRivals()) {
        changes = access.changes(kind, operand);
      }
      access.type = changes ? FileAction.Type.STORE : FileAction.Type.LOAD;
    }
    return access;
  }

  static @Nullable MappedAccess beginCopy(long address, long length) {
    MappedAccess access = length == 0 ? null : of(address, length);
    if (access != null) {
      access.admit(true);
      access.type = FileAction.Type.COPY;
      access.tornBytes =
          access.step.tornBytes(access.type, access.mapping.offsetOf(address), length);
    }
    return access;
  }

  private static @Nullable MappedAccess of(long address, long length) {
    Mappings.Mapping mapping = Mappings.at(address);
    return mapping != null && RunningLives.mayUse(mapping.file().life(), mapping.file().name())
        ? new MappedAccess(mapping, address, length)
        : null;
  }

  private boolean admit(boolean changes) {
    return step.admit(
        changes, mapping.file().name(), mapping.file().inode(), mapping.offsetOf(address));
  }

  /**
   * An atomic access that leaves the value as it is counts as a load, so that a spin on one is a
   * wait.
   */
  private boolean changes(MemoryHooks.Access kind, long operand)
      throws ReflectiveOperationException {
    long mask = length >= Long.BYTES ? -1 : (1L << (8 * length)) - 1;
    return switch (kind) {
      case LOAD -> false;
      case STORE -> true;
      case COMPARE_AND_SET -> value() == (operand & mask);
      case SWAP -> value() != (operand & mask);
      case ADD -> operand != 0;
      case OR -> (~value() & operand & mask) != 0;
    };
  }

  private long value() throws ReflectiveOperationException {
    ByteBuffer bytes =
        ByteBuffer.wrap(NativeMemory.read(address, (int) length)).order(ByteOrder.nativeOrder());
    return switch (bytes.capacity()) {
      case Long.BYTES -> bytes.getLong();
      case Integer.BYTES -> Integer.toUnsignedLong(bytes.getInt());
      case Short.BYTES -> Short.toUnsignedLong(bytes.getShort());
      default -> Byte.toUnsignedLong(bytes.get());
    };
  }

  long allowedBytes(long asked) {
    return tornBytes > 0 ? tornBytes : asked;
  }

  void end() throws ReflectiveOperationException {
    if (type.changes() && length > FileLife.MOST_BYTES_IN_A_STEP) {
      RunningLives.fault(
          "a copy into "
              + mapping.file().name()
              + " writes more than "
              + (FileLife.MOST_BYTES_IN_A_STEP >> 20)
              + " MiB");
    }
    Bytes data =
        type.changes()
            ? new Bytes(NativeMemory.read(address, (int) allowedBytes(length)))
            : Bytes.NONE;
    step.did(mapping.file().action(type, mapping.offsetOf(address), length, data));
    step.close();
  }
}
