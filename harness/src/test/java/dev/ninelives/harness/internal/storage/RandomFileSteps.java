package dev.ninelives.harness.internal.storage;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.FileAction.Type;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes up steps that a folder allows, and takes them in a real one. */
public final class RandomFileSteps {
  private final Random random;
  private final FolderImage image;
  private final int mostBytes;

  /** Starts from an image, which it changes. Offsets and lengths stay below {@code mostBytes}. */
  public RandomFileSteps(long seed, FolderImage image, int mostBytes) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.image = image;
    this.mostBytes = mostBytes;
  }

  public static Entry.FileStep step(FileAction action) {
    return new Entry.FileStep(0, action, "", "", 0);
  }

  public FileAction next() {
    FileAction action;
    do {
      action = attempt();
    } while (action == null);
    image.apply(action);
    return action;
  }

  private @Nullable FileAction attempt() {
    String file = any(FileImage.Type.FILE);
    String folder = any(FileImage.Type.FOLDER);
    String name =
        (folder == null || random.nextBoolean() ? "" : folder + "/")
            + "abcd".charAt(random.nextInt(4));
    boolean free = !image.names().containsKey(name);
    int kind = random.nextInt(26);
    if (kind < 5) {
      Type type =
          List.of(Type.CREATE, Type.CREATE, Type.CREATE, Type.MAKE_FOLDER, Type.SYMLINK).get(kind);
      return free
          ? FileAction.onName(type, name, type == Type.SYMLINK ? "target" : "", image.nextFile())
          : null;
    } else if (kind == 5) {
      return folder == null || random.nextBoolean()
          ? FileAction.onName(Type.FLUSH, FolderImage.ROOT, "", 0)
          : onName(Type.FLUSH, folder, "");
    } else if (kind == 6 && folder != null) {
      if (free && !name.startsWith(folder + "/")) {
        return onName(Type.RENAME, folder, name);
      }
      return image.names().subMap(folder + "/", folder + "0").isEmpty()
          ? onName(Type.DELETE, folder, "")
          : null;
    }
    return file == null ? null : onFile(kind, file, name);
  }

  private @Nullable FileAction onFile(int kind, String file, String name) {
    long length = fileAt(file).length();
    boolean free = !image.names().containsKey(name);
    int start = length == 0 ? 0 : random.nextInt((int) length);
    int within = length == 0 ? 0 : 1 + random.nextInt((int) length - start);
    return switch (kind) {
      case 7 -> free ? onName(Type.LINK, file, name) : null;
      case 8, 9 ->
          free || fileAt(name).type() != FileImage.Type.FOLDER
              ? onName(Type.RENAME, file, name)
              : null;
      case 10 -> onName(Type.DELETE, file, "");
      case 11, 12 -> onName(Type.FLUSH, file, "");
      case 13 -> onRange(Type.TRUNCATE, file, 0, size() - 1);
      case 14 -> length == 0 ? null : onRange(Type.FLUSH_RANGE, file, start, within);
      case 15 -> onRange(Type.SYNC_WRITE, file, size() - 1, size());
      case 16, 17 -> length == 0 ? null : onRange(Type.STORE, file, start, 1);
      case 18, 19 -> length == 0 ? null : onRange(Type.COPY, file, start, within);
      case 20, 21, 22 -> onRange(Type.WRITE, file, Math.min(length, mostBytes), size());
      default -> onRange(Type.WRITE, file, size() - 1, size());
    };
  }

  /** Edges of blocks are where faults lie, so they come often. */
  private int size() {
    int size = 1 + random.nextInt(random.nextBoolean() ? mostBytes : 100);
    int unit = List.of(1, 1, 512, 4096).get(random.nextInt(4));
    return size < unit ? size : size / unit * unit + random.nextInt(2);
  }

  private @Nullable String any(FileImage.Type type) {
    List<String> names = new ArrayList<>(image.names().keySet());
    names.removeIf(name -> fileAt(name).type() != type);
    return names.isEmpty() ? null : names.get(random.nextInt(names.size()));
  }

  private long numberAt(String path) {
    return requireNonNull(image.names().get(path));
  }

  private FileImage fileAt(String path) {
    return requireNonNull(image.file(numberAt(path)));
  }

  private FileAction onName(Type type, String path, String target) {
    return FileAction.onName(type, path, target, numberAt(path));
  }

  private FileAction onRange(Type type, String path, long offset, int length) {
    byte[] data = new byte[type == Type.TRUNCATE || type == Type.FLUSH_RANGE ? 0 : length];
    if (random.nextInt(10) > 0) {
      random.nextBytes(data);
    }
    return new FileAction(type, path, "", numberAt(path), offset, length, new Bytes(data));
  }

  /** Does in a real folder what a step says. */
  public static void take(FileAction action, Path folder) throws IOException {
    Path path = folder.resolve(action.path());
    switch (action.type()) {
      case CREATE -> Files.createFile(path);
      case MAKE_FOLDER -> Files.createDirectory(path);
      case SYMLINK -> Files.createSymbolicLink(path, Path.of(action.target()));
      case LINK -> Files.createLink(folder.resolve(action.target()), path);
      case RENAME ->
          Files.move(path, folder.resolve(action.target()), StandardCopyOption.ATOMIC_MOVE);
      case DELETE -> Files.delete(path);
      case TRUNCATE -> {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
          file.setLength(action.length());
        }
      }
      case FLUSH -> {
        try (FileChannel channel = FileChannel.open(path, READ)) {
          channel.force(true);
        }
      }
      case WRITE, SYNC_WRITE -> {
        try (FileChannel channel =
            FileChannel.open(path, WRITE, action.type() == Type.WRITE ? WRITE : SYNC)) {
          channel.write(ByteBuffer.wrap(action.data().array()), action.offset());
        }
      }
      case STORE, COPY, FLUSH_RANGE -> takeOnMapping(action, path);
      default -> throw new IllegalArgumentException(action.toString());
    }
  }

  private static void takeOnMapping(FileAction action, Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
      MappedByteBuffer mapping = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
      if (action.type() == Type.FLUSH_RANGE) {
        mapping.force((int) action.offset(), (int) action.length());
      } else {
        mapping.put((int) action.offset(), action.data().array());
      }
      // A file system with a mapping cannot be unmounted.
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), mapping);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot unmap", e);
    }
  }
}
