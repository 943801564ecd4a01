package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.files.FileLife;
import dev.ninelives.runner.internal.files.RunningLives;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An open file of a trial's folder. It is learned from {@code /proc}, so it does not matter by
 * which route the file was opened. No hook may open such a file itself: closing it again would drop
 * the process's locks on it.
 *
 * @param life whose folder it is in
 * @param name its name there when it was first used
 */
record Descriptor(FileLife life, String name, long inode, boolean appends, boolean synchronous) {
  /** The class that has the native methods of file channels. */
  static final String DISPATCHER =
      "sun/nio/ch/" + (Runtime.version().feature() < 20 ? "" : "Unix") + "FileDispatcherImpl";

  private static final int O_APPEND = 0x400;
  private static final int O_DSYNC = 0x1000;
  private static final String DELETED = " (deleted)";
  private static final Map<FileDescriptor, Optional<Descriptor>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Holds what would load the JDK's channel classes before the agent can rewrite them. */
  private static final class Natives {
    static final Field NUMBER = NativeCalls.field("java/io/FileDescriptor", "fd");
    static final Method SEEK = NativeCalls.method(DISPATCHER, "seek0", "");
    static final Method SIZE = NativeCalls.method(DISPATCHER, "size0", "");
    static final Method READ = NativeCalls.method(DISPATCHER, "read0", "");
    static final Method WRITE = NativeCalls.method(DISPATCHER, "pwrite0", "");
    static final Method RELEASE = NativeCalls.method(DISPATCHER, "release0", "");
  }

  /**
   * Returns null for a descriptor that is closed, or is of something outside the folder of this
   * thread's life.
   */
  static @Nullable Descriptor of(FileDescriptor open)
      throws ReflectiveOperationException, IOException {
    int number = Natives.NUMBER.getInt(open);
    if (number <= 2) {
      return null;
    }
    Optional<Descriptor> known = KNOWN.get(open);
    if (known == null) {
      known = Optional.ofNullable(learn(number));
      KNOWN.put(open, known);
    }
    return known.isPresent() && RunningLives.mayUse(known.get().life, known.get().name)
        ? known.get()
        : null;
  }

  static FileDescriptor wrap(int number) throws ReflectiveOperationException {
    FileDescriptor open = new FileDescriptor();
    Natives.NUMBER.setInt(open, number);
    return open;
  }

  private static @Nullable Descriptor learn(int number) throws IOException {
    Path link = Path.of("/proc/self/fd/" + number);
    try {
      String path = Files.readSymbolicLink(link).toString();
      path = path.endsWith(DELETED) ? path.substring(0, path.length() - DELETED.length()) : path;
      FileLife life = RunningLives.ownerOf(path);
      if (life == null) {
        return null;
      }
      Map<String, Object> attributes = Files.readAttributes(link, "unix:ino,isOther");
      int flags = flagsOf(number);
      return Objects.equals(attributes.get("isOther"), true)
          ? null
          : new Descriptor(
              life,
              life.nameOf(path),
              (Long) requireNonNull(attributes.get("ino")),
              (flags & O_APPEND) != 0,
              (flags & O_DSYNC) != 0);
    } catch (NoSuchFileException | FileNotFoundException e) {
      return null; // Another thread has closed it, and the call will fail.
    }
  }

  private static int flagsOf(int number) throws IOException {
    try (FileInputStream in = new FileInputStream("/proc/self/fdinfo/" + number)) {
      byte[] start = new byte[128];
      String text = new String(start, 0, Math.max(0, in.read(start)), StandardCharsets.US_ASCII);
      int at = text.indexOf("flags:") + "flags:".length();
      return Integer.parseInt(text.substring(at, text.indexOf('\n', at)).strip(), 8);
    }
  }

  static long position(FileDescriptor open) throws ReflectiveOperationException {
    return (Long) Natives.SEEK.invoke(null, open, -1L);
  }

  static long size(FileDescriptor open) throws ReflectiveOperationException {
    return (Long) Natives.SIZE.invoke(null, open);
  }

  /** Reads at the descriptor's position. Returns how many bytes, or less than 1 at the end. */
  static int read(FileDescriptor open, long address, int length)
      throws ReflectiveOperationException {
    return (Integer) Natives.READ.invoke(null, open, address, length);
  }

  /** Writes the first {@code length} of some bytes, all of them or not at all. */
  static void write(FileDescriptor open, long offset, byte[] bytes, int length)
      throws ReflectiveOperationException, IOException {
    long address = NativeMemory.copyOf(bytes, length);
    try {
      if ((Integer) Natives.WRITE.invoke(null, open, address, length, offset) != length) {
        throw new IOException("a write was cut short; the folder's file system may be full");
      }
    } finally {
      NativeMemory.free(address);
    }
  }

  /** Drops the process's locks on a file, if it is still open. */
  static void unlock(FileDescriptor open) {
    try {
      if (open.valid()) {
        Natives.RELEASE.invoke(null, open, 0L, Long.MAX_VALUE);
        // The JDK's own table would refuse the lock to a later life in this JVM.
        ((Map<?, ?>) NativeCalls.field("sun/nio/ch/FileLockTable", "lockMap").get(null))
            .remove(NativeCalls.method("sun/nio/ch/FileKey", "create", "").invoke(null, open));
      }
    } catch (InvocationTargetException expected) {
      // Another thread has just closed it, which drops them too.
    } catch (ReflectiveOperationException e) {
      throw Hooks.fault(e);
    }
  }

  FileAction action(FileAction.Type type, long offset, long length, Bytes data) {
    return new FileAction(type, name, "", inode, offset, length, data);
  }
}
