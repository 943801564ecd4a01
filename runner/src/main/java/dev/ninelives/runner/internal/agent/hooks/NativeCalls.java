package dev.ninelives.runner.internal.agent.hooks;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The native methods by which JDK 17 to 25 reach files, and what each one does. */
public final class NativeCalls {
  private static final Map<String, Map<String, Kind>> KINDS = new HashMap<>();
  private static final Map<String, NativeCall> RESOLVED = new ConcurrentHashMap<>();
  private static final boolean SYNC_IS_NATIVE =
      Modifier.isNative(method("java/io/FileDescriptor", "sync", "()V").getModifiers());

  /** What a native method does. Its operands are named in the class that handles it. */
  public enum Kind {
    OPEN_TO_READ,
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
    SYMLINK,
    READ_STREAM,
    READ_CHANNEL,
    WRITE_STREAM,
    WRITE_CHANNEL,
    SIZE,
    TRUNCATE,
    FLUSH,
    LOCK,
    UNLOCK,
    TRANSFER,
    COPY,
    MAP,
    UNMAP,
    FLUSH_RANGE,
    IS_ALIVE
  }

  static {
    add("java/io/RandomAccessFile", Kind.OPEN_RANDOM, "open0");
    add("java/io/RandomAccessFile", Kind.READ_STREAM, "read0", "readBytes", "readBytes0");
    add("java/io/RandomAccessFile", Kind.WRITE_STREAM, "write0", "writeBytes", "writeBytes0");
    add("java/io/RandomAccessFile", Kind.SIZE, "length", "length0");
    add("java/io/RandomAccessFile", Kind.TRUNCATE, "setLength", "setLength0");
    add("java/io/FileInputStream", Kind.OPEN_TO_READ, "open0");
    add("java/io/FileInputStream", Kind.READ_STREAM, "read0", "readBytes");
    add("java/io/FileInputStream", Kind.SIZE, "length0", "available0");
    add("java/io/FileOutputStream", Kind.OPEN_TO_WRITE, "open0");
    add("java/io/FileOutputStream", Kind.WRITE_STREAM, "write", "writeBytes");
    add("java/io/FileDescriptor", Kind.FLUSH, "sync", "sync0");
    String files = "java/io/FileSystem";
    add(
        files,
        Kind.LOOK,
        "hasBooleanAttributes",
        "getBooleanAttributes",
        "checkAccess",
        "getLength",
        "getLastModifiedTime",
        "setLastModifiedTime");
    add(files, Kind.LIST, "list");
    add(files, Kind.CREATE, "createFileExclusively");
    add(files, Kind.MAKE_FOLDER, "createDirectory");
    add(files, Kind.DELETE, "delete");
    add(files, Kind.RENAME, "rename");
    String unix = "sun/nio/fs/UnixNativeDispatcher";
    add(unix, Kind.OPEN, "open0", "openat0");
    add(unix, Kind.LOOK, "stat0", "stat1", "lstat0", "fstatat0", "access0", "exists0", "readlink0");
    add(unix, Kind.LIST, "opendir0");
    add(unix, Kind.MAKE_FOLDER, "mkdir0");
    add(unix, Kind.DELETE, "unlink0", "unlinkat0", "rmdir0");
    add(unix, Kind.RENAME, "rename0", "renameat0");
    add(unix, Kind.LINK, "link0");
    add(unix, Kind.SYMLINK, "symlink0");
    for (String owner :
        List.of("FileDispatcherImpl", "UnixFileDispatcherImpl", "FileChannelImpl")) {
      String channels = "sun/nio/ch/" + owner;
      add(channels, Kind.READ_CHANNEL, "read0", "pread0", "readv0");
      add(channels, Kind.WRITE_CHANNEL, "write0", "pwrite0", "writev0");
      add(channels, Kind.SIZE, "size0");
      add(channels, Kind.TRUNCATE, "truncate0");
      add(channels, Kind.FLUSH, "force0");
      add(channels, Kind.LOCK, "lock0");
      add(channels, Kind.UNLOCK, "release0");
      add(channels, Kind.TRANSFER, "transferTo0", "transferFrom0");
      add(channels, Kind.MAP, "map0");
      add(channels, Kind.UNMAP, "unmap0");
    }
    add("sun/nio/fs/UnixCopyFile", Kind.COPY, "transfer");
    add("sun/nio/fs/UnixFileSystem", Kind.COPY, "bufferedCopy0");
    add("sun/nio/fs/LinuxNativeDispatcher", Kind.COPY, "directCopy0");
    add("java/nio/MappedMemoryUtils", Kind.FLUSH_RANGE, "force0");
    add("java/util/prefs/FileSystemPreferences", Kind.CREATE, "lockFile0");
    add("java/lang/ProcessHandleImpl", Kind.IS_ALIVE, "isAlive0");
  }

  private NativeCalls() {}

  private static void add(String owner, Kind kind, String... names) {
    KINDS.putIfAbsent(owner, new HashMap<>());
    for (String name : names) {
      requireNonNull(KINDS.get(owner)).put(name, kind);
    }
  }

  public static boolean hasOwner(String className) {
    return KINDS.containsKey(className);
  }

  public static @Nullable Kind kindOf(String owner, String name) {
    return KINDS.getOrDefault(owner, Map.of()).get(name);
  }

  /**
   * Says whether {@code FileDescriptor.sync} is native itself, so that its callers must be
   * rewritten.
   */
  public static boolean isSyncNative() {
    return SYNC_IS_NATIVE;
  }

  /** Returns the text by which rewritten code names a method. */
  public static String key(String owner, String prefix, String name, String descriptor) {
    return owner + " " + prefix + " " + name + " " + descriptor;
  }

  /**
   * Throws unless this JDK has a native method for each thing that a channel or a mapping can do. A
   * write that went unseen would show in the folder, but a flush or a lock would not.
   */
  public static void requireKnownJdk() {
    Set<Kind> missing =
        EnumSet.of(
            Kind.WRITE_CHANNEL,
            Kind.READ_CHANNEL,
            Kind.FLUSH,
            Kind.LOCK,
            Kind.UNLOCK,
            Kind.MAP,
            Kind.UNMAP,
            Kind.FLUSH_RANGE);
    for (String owner :
        List.of(
            "sun/nio/ch/FileChannelImpl", Descriptor.DISPATCHER, "java/nio/MappedMemoryUtils")) {
      for (Method method : type(owner).getDeclaredMethods()) {
        missing.remove(kindOf(owner, method.getName()));
      }
    }
    if (!missing.isEmpty()) {
      throw new IllegalStateException(
          "the agent does not know the native methods of Java "
              + Runtime.version()
              + " for "
              + missing);
    }
  }

  static NativeCall resolve(String key) {
    NativeCall call = RESOLVED.get(key);
    if (call == null) {
      String[] parts = key.split(" ", -1);
      call =
          new NativeCall(
              requireNonNull(kindOf(parts[0], parts[2])),
              parts[2],
              method(parts[0], parts[1] + parts[2], parts[3]));
      RESOLVED.put(key, call);
    }
    return call;
  }

  /** Returns a method of the JDK, opened. An empty descriptor matches any. */
  static Method method(String owner, String name, String descriptor) {
    for (Method method : type(owner).getDeclaredMethods()) {
      if (method.getName().equals(name)
          && (descriptor.isEmpty()
              || descriptor.equals(
                  MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                      .toMethodDescriptorString()))) {
        method.setAccessible(true);
        return method;
      }
    }
    throw new IllegalStateException("this JDK has no " + owner + "." + name + descriptor);
  }

  /** Returns a field of the JDK, opened. */
  static Field field(String owner, String name) {
    try {
      Field field = type(owner).getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException("this JDK has no " + owner + "." + name, e);
    }
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, null);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("this JDK has no " + name, e);
    }
  }
}
