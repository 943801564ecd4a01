package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A native call on an open file: it reads, writes, sizes, flushes or locks. */
final class DescriptorCall {
  private static final int LOCKED = 0;
  private static final int INTERRUPTED = 2;

  private final NativeCall call;
  private final Object[] operands;
  private final FileDescriptor open;
  private final Descriptor file;

  private DescriptorCall(NativeCall call, Object[] operands, FileDescriptor open, Descriptor file) {
    this.call = call;
    this.operands = operands;
    this.open = open;
    this.file = file;
  }

  /** The first operand is the descriptor, or a stream that has one. */
  static @Nullable Object make(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    FileDescriptor open = descriptorOf(operands[0]);
    Descriptor file = open == null ? null : Descriptor.of(open);
    if (call.kind() == NativeCalls.Kind.READ_CHANNEL && Copies.readsIntoMapping(call, operands)) {
      return Copies.readIntoMapping(call, operands);
    }
    return open == null || file == null
        ? call.invoke(operands)
        : new DescriptorCall(call, operands, open, file).step();
  }

  private static @Nullable FileDescriptor descriptorOf(Object holder) throws IOException {
    if (holder instanceof RandomAccessFile file) {
      return file.getFD();
    } else if (holder instanceof FileOutputStream stream) {
      return stream.getFD();
    }
    return holder instanceof FileInputStream stream ? stream.getFD() : (FileDescriptor) holder;
  }

  private @Nullable Object step() throws ReflectiveOperationException, IOException {
    NativeCalls.Kind kind = call.kind();
    if (kind == NativeCalls.Kind.WRITE_STREAM || kind == NativeCalls.Kind.WRITE_CHANNEL) {
      return write();
    } else if (kind == NativeCalls.Kind.READ_STREAM || kind == NativeCalls.Kind.READ_CHANNEL) {
      return read();
    } else if (kind == NativeCalls.Kind.LOCK) {
      return lock();
    }
    try (StepInProgress step = file.life().beginStep()) {
      step.admit(kind != NativeCalls.Kind.SIZE, file.name(), file.inode(), -1);
      step.did(file.action(FileAction.Type.LOOK, 0, 0, Bytes.NONE));
      Object result = call.invoke(operands);
      if (kind == NativeCalls.Kind.TRUNCATE) {
        step.did(file.action(FileAction.Type.TRUNCATE, 0, (Long) operands[1], Bytes.NONE));
      } else if (kind == NativeCalls.Kind.FLUSH) {
        step.did(file.action(FileAction.Type.FLUSH, 0, 0, Bytes.NONE));
      } else if (kind == NativeCalls.Kind.UNLOCK) {
        step.did(
            file.action(
                FileAction.Type.UNLOCK, (Long) operands[1], (Long) operands[2], Bytes.NONE));
      }
      return result;
    }
  }

  private @Nullable Object read() throws ReflectiveOperationException {
    try (StepInProgress step = file.life().beginStep()) {
      long offset = call.name().equals("pread0") ? (Long) operands[3] : Descriptor.position(open);
      step.admit(false, file.name(), file.inode(), offset);
      step.did(file.action(FileAction.Type.READ, offset, 0, Bytes.NONE));
      Object result = call.invoke(operands);
      long count = operands.length == 1 ? 1 : ((Number) requireNonNull(result)).longValue();
      // A read at the end still conflicts with the write that would have been there.
      step.did(file.action(FileAction.Type.READ, offset, Math.max(1, count), Bytes.NONE));
      return result;
    }
  }

  private @Nullable Object write() throws ReflectiveOperationException, IOException {
    if (operands[1] == null
        || (operands[1] instanceof byte[] bytes && !isWithin(bytes))
        || requested() == 0) {
      return call.invoke(operands);
    }
    try (StepInProgress step = file.life().beginStep()) {
      step.admit(true, file.name(), file.inode(), -1);
      step.did(file.action(FileAction.Type.LOOK, 0, 0, Bytes.NONE));
      long offset =
          file.appends()
              ? Descriptor.size(open)
              : call.name().equals("pwrite0") ? (Long) operands[3] : Descriptor.position(open);
      byte[] data = data();
      tearIfDue(step, file, open, offset, data);
      Object result = call.invoke(operands);
      int count = result == null ? data.length : ((Number) result).intValue();
      if (count > 0) {
        step.did(written(file, offset, count == data.length ? data : Arrays.copyOf(data, count)));
      }
      return result;
    }
  }

  /**
   * If a kill is to tear this write, it writes the part that the kill leaves, and never returns.
   */
  static void tearIfDue(
      StepInProgress step, Descriptor file, FileDescriptor open, long offset, byte[] data)
      throws ReflectiveOperationException, IOException {
    int torn = step.tornBytes(written(file, offset, data).type(), offset, data.length);
    if (torn > 0) {
      Descriptor.write(open, offset, data, torn);
      step.did(written(file, offset, data).tornAfter(torn));
      step.close();
    }
  }

  static FileAction written(Descriptor file, long offset, byte[] data) {
    return file.action(
        file.synchronous() ? FileAction.Type.SYNC_WRITE : FileAction.Type.WRITE,
        offset,
        data.length,
        new Bytes(data));
  }

  private boolean isWithin(byte[] bytes) {
    int from = (Integer) operands[2];
    return from >= 0 && requested() >= 0 && requested() <= bytes.length - from;
  }

  /** Returns how many bytes or buffers a write asks for. */
  private int requested() {
    return operands[1] instanceof Integer
        ? 1
        : (Integer) operands[operands[1] instanceof Long ? 2 : 3];
  }

  private byte[] data() throws ReflectiveOperationException {
    if (operands[1] instanceof Integer one) {
      return new byte[] {one.byteValue()};
    } else if (operands[1] instanceof byte[] bytes) {
      return Arrays.copyOfRange(bytes, (Integer) operands[2], (Integer) operands[2] + requested());
    } else if (!call.name().equals("writev0")) {
      return NativeMemory.read((Long) operands[1], requested());
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (NativeMemory.Range buffer : NativeMemory.vectors((Long) operands[1], requested())) {
      all.writeBytes(NativeMemory.read(buffer.address(), (int) buffer.length()));
    }
    return all.toByteArray();
  }

  /**
   * A blocking lock becomes tries, between which the life waits for another to change something.
   */
  private @Nullable Object lock() throws ReflectiveOperationException {
    boolean blocks = (Boolean) operands[1];
    operands[1] = false;
    long offset = (Long) operands[2];
    while (true) {
      try (StepInProgress step = file.life().beginStep()) {
        step.admit(!step.repeatsRefusal(file.inode(), offset), file.name(), file.inode(), offset);
        step.did(file.action(FileAction.Type.LOCK_REFUSED, offset, (Long) operands[3], Bytes.NONE));
        Object result = call.invoke(operands);
        if ((Integer) requireNonNull(result) >= LOCKED) {
          file.life().atEnd(() -> Descriptor.unlock(open));
          step.did(file.action(FileAction.Type.LOCK, offset, (Long) operands[3], Bytes.NONE));
          return result;
        } else if (!blocks) {
          return result;
        }
      }
      if (!file.life().awaitChange(file.name(), offset)) {
        return INTERRUPTED;
      }
    }
  }
}
