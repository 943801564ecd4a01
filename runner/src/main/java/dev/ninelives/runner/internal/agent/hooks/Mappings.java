package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.RunningLives;
import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shared mappings of files in trials' folders, by address. */
public final class Mappings {
  private static final int MAP_PRIVATE = 2;
  private static volatile Mapping[] all = new Mapping[0];

  /** One mapping. It starts at {@code fileOffset} in its file. */
  record Mapping(long address, long length, Descriptor file, long fileOffset) {
    long offsetOf(long inside) {
      return fileOffset + inside - address;
    }
  }

  private Mappings() {}

  /** Counts them, those of lives that have ended included. */
  public static int count() {
    return all.length;
  }

  /** Returns the mapping that holds an address, or null. Every access of the JVM asks. */
  static @Nullable Mapping at(long address) {
    Mapping[] sorted = all;
    int low = 0;
    int high = sorted.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Mapping mapping = sorted[middle];
      if (address < mapping.address) {
        high = middle - 1;
      } else if (address - mapping.address >= mapping.length) {
        low = middle + 1;
      } else {
        return mapping;
      }
    }
    return null;
  }

  /** Takes a descriptor or its channel, the protection, the offset and the length. */
  static @Nullable Object map(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    Object holder = operands[0];
    Descriptor file =
        Descriptor.of(
            (FileDescriptor)
                (holder instanceof FileDescriptor
                    ? holder
                    : NativeCalls.field("sun/nio/ch/FileChannelImpl", "fd").get(holder)));
    long address = (Long) requireNonNull(call.invoke(operands));
    long length = (Long) operands[3];
    boolean shared = (Integer) operands[1] != MAP_PRIVATE;
    replace(
        address,
        length,
        file != null && shared ? new Mapping(address, length, file, (Long) operands[2]) : null);
    return address;
  }

  /** Takes an address and a length. */
  static @Nullable Object unmap(NativeCall call, Object[] operands)
      throws ReflectiveOperationException {
    replace((Long) operands[0], (Long) operands[1], null);
    return call.invoke(operands);
  }

  /** Takes a descriptor, an address and a length. */
  static @Nullable Object flush(NativeCall call, Object[] operands)
      throws ReflectiveOperationException {
    long address = (Long) operands[1];
    Mapping mapping = at(address);
    if (mapping == null || !RunningLives.mayUse(mapping.file.life(), mapping.file.name())) {
      return call.invoke(operands);
    }
    Descriptor file = mapping.file;
    try (StepInProgress step = file.life().beginStep()) {
      step.admit(true, file.name(), file.inode(), -1);
      step.did(file.action(FileAction.Type.LOOK, 0, 0, Bytes.NONE));
      Object result = call.invoke(operands);
      step.did(
          file.action(
              FileAction.Type.FLUSH_RANGE,
              mapping.offsetOf(address),
              (Long) operands[2],
              Bytes.NONE));
      return result;
    }
  }

  private static synchronized void replace(long address, long length, @Nullable Mapping added) {
    List<Mapping> sorted = new ArrayList<>();
    int before = 0;
    for (Mapping mapping : all) {
      if (mapping.address + mapping.length <= address || mapping.address >= address + length) {
        sorted.add(mapping);
        before += mapping.address < address ? 1 : 0;
      }
    }
    if (added != null) {
      sorted.add(before, added);
    }
    all = sorted.toArray(new Mapping[0]);
  }
}
