package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.RunningLives;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** Where every native file call of the JVM arrives. */
public final class FileHooks {
  private FileHooks() {}

  /** Makes the call that {@link NativeCalls#key} names, and returns or throws what it does. */
  public static @Nullable Object call(String key, Object[] operands) throws Throwable {
    boolean wasBusy = Busy.set(true);
    try {
      NativeCall call = NativeCalls.resolve(key);
      return wasBusy || !RunningLives.isWatching()
          ? call.invoke(operands)
          : watched(call, operands);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } catch (ReflectiveOperationException | IOException | RuntimeException | Error e) {
      throw Hooks.fault(e);
    } finally {
      Busy.set(wasBusy);
    }
  }

  /** Stands for a method reference to {@code FileDescriptor.sync}. */
  public static void sync(FileDescriptor descriptor) throws Throwable {
    call(NativeCalls.key("java/io/FileDescriptor", "", "sync", "()V"), new Object[] {descriptor});
  }

  private static @Nullable Object watched(NativeCall call, Object[] operands)
      throws ReflectiveOperationException, IOException {
    return switch (call.kind()) {
      case OPEN_TO_READ,
          OPEN_TO_WRITE,
          OPEN_RANDOM,
          OPEN,
          LOOK,
          LIST,
          CREATE,
          MAKE_FOLDER,
          DELETE,
          RENAME,
          LINK,
          SYMLINK ->
          new NameCall(call, operands).make();
      case READ_STREAM,
          READ_CHANNEL,
          WRITE_STREAM,
          WRITE_CHANNEL,
          SIZE,
          TRUNCATE,
          FLUSH,
          LOCK,
          UNLOCK ->
          DescriptorCall.make(call, operands);
      case TRANSFER -> Copies.transfer(call, operands);
      case COPY -> Copies.copy(call, operands);
      case MAP -> Mappings.map(call, operands);
      case UNMAP -> Mappings.unmap(call, operands);
      case FLUSH_RANGE -> Mappings.flush(call, operands);
      case IS_ALIVE ->
          RunningLives.hasFinished((Long) operands[0]) ? Long.valueOf(-1) : call.invoke(operands);
    };
  }
}
