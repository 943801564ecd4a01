package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.FileLife;
import dev.ninelives.runner.internal.files.RunningLives;
import dev.ninelives.runner.internal.files.StepInProgress;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.wire.Remark;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A native call that takes the names of files: it opens, looks, lists, makes, deletes or renames.
 */
final class NameCall {
  private static final int O_ACCESS_MODE = 3;
  private static final int O_CREAT = 0x40;
  private static final int O_EXCL = 0x80;
  private static final int O_TRUNC = 0x200;
  private static final int RANDOM_ACCESS_READ_WRITE = 2;

  private final NativeCall call;
  private final Object[] operands;
  private int next;

  NameCall(NativeCall call, Object[] operands) {
    this.call = call;
    this.operands = operands;
    next = call.isStatic() ? 0 : 1;
  }

  @Nullable Object make() throws ReflectiveOperationException, IOException {
    NativeCalls.Kind kind = call.kind();
    String content =
        kind == NativeCalls.Kind.SYMLINK ? NativeMemory.text((Long) operands[next++]) : "";
    int first = next;
    String given = nextName();
    if (given.startsWith("/proc/") && RunningLives.isOfFinishedProcess(given)) {
      operands[first] =
          operands[first] instanceof File
              ? new File("")
              : operands[first] instanceof Long ? NativeMemory.EMPTY_TEXT : "";
      return call.invoke(operands);
    }
    boolean twoNames = kind == NativeCalls.Kind.RENAME || kind == NativeCalls.Kind.LINK;
    int flags = openFlags();
    boolean changes =
        flags < 0 ? kind != NativeCalls.Kind.LOOK && kind != NativeCalls.Kind.LIST : flags != 0;
    Path path = resolve(given, flags >= 0);
    Path target = twoNames ? resolve(nextName(), false) : null;
    FileLife life = path == null ? null : RunningLives.lifeAt(path.toString(), changes);
    FileLife targetLife = target == null ? null : RunningLives.lifeAt(target.toString(), true);
    if (path != null && life != null && flags < 0 && !changes && Files.isSymbolicLink(path)) {
      // The look may follow the link, and an absolute one can lead into another trial's folder.
      RunningLives.lifeAt(String.valueOf(resolve(given, true)), false);
    }
    if (path != null && life != null && (!twoNames || life.equals(targetLife))) {
      return step(life, path, target, content, flags);
    } else if (path != null && target != null && (life != null || targetLife != null)) {
      return acrossFolders(life, path);
    }
    return call.invoke(operands);
  }

  /**
   * A rename out of the folder is a delete. A rename or a link into it would bring bytes that no
   * step wrote, so it fails as it would between two file systems, and {@code Files.move} then
   * copies.
   */
  private @Nullable Object acrossFolders(@Nullable FileLife from, Path path)
      throws ReflectiveOperationException, IOException {
    if (from != null && call.kind() == NativeCalls.Kind.RENAME && !Files.isDirectory(path)) {
      return step(from, path, null, "", -1);
    }
    String elsewhere = from == null ? "into" : "out of";
    RunningLives.remark(
        Remark.Kind.MOVE_REFUSED, elsewhere + " the trial's folder, at " + Sites.current());
    if (!call.isStatic()) {
      return false;
    }
    Constructor<?> error =
        Class.forName("sun.nio.fs.UnixException").getDeclaredConstructor(int.class);
    error.setAccessible(true);
    int crossDevice = 18; // EXDEV
    throw new InvocationTargetException((Throwable) error.newInstance(crossDevice));
  }

  private @Nullable Object step(
      FileLife life, Path path, @Nullable Path target, String content, int flags)
      throws ReflectiveOperationException, IOException {
    String name = life.nameOf(path.toString());
    try (StepInProgress step = life.beginStep()) {
      life.stampChangedFiles();
      FileAction.Type type = foresee(path, target, flags);
      if (step.admit(type.changes(), name, name.hashCode(), -1) && life.hasRivals()) {
        type = foresee(path, target, flags);
      }
      step.did(
          FileAction.onName(
              type == FileAction.Type.LIST ? type : FileAction.Type.LOOK,
              name,
              "",
              FileAction.NO_FILE));
      long inode = type.changes() ? inodeOf(path) : FileAction.NO_FILE;
      Object result = call.invoke(operands);
      inode = type.changes() && inode == FileAction.NO_FILE ? inodeOf(path) : inode;
      if (type.changes() && !Objects.equals(result, false) && inode != FileAction.NO_FILE) {
        step.did(
            FileAction.onName(
                type, name, target == null ? content : life.nameOf(target.toString()), inode));
      }
      return result;
    }
  }

  /** Returns what the call will do if it succeeds, as the folder is now. */
  private FileAction.Type foresee(Path path, @Nullable Path target, int flags) throws IOException {
    NativeCalls.Kind kind = call.kind();
    if (kind == NativeCalls.Kind.LIST) {
      return FileAction.Type.LIST;
    } else if (kind == NativeCalls.Kind.LOOK
        || (flags >= 0 && (flags & (O_CREAT | O_TRUNC)) == 0)) {
      return FileAction.Type.LOOK;
    } else if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      boolean creates = kind == NativeCalls.Kind.CREATE || (flags >= 0 && (flags & O_CREAT) != 0);
      return creates
          ? FileAction.Type.CREATE
          : kind == NativeCalls.Kind.MAKE_FOLDER
              ? FileAction.Type.MAKE_FOLDER
              : kind == NativeCalls.Kind.SYMLINK ? FileAction.Type.SYMLINK : FileAction.Type.LOOK;
    } else if (flags >= 0) {
      boolean empties =
          (flags & (O_TRUNC | O_EXCL)) == O_TRUNC
              && Files.isRegularFile(path)
              && Files.size(path) > 0;
      return empties ? FileAction.Type.TRUNCATE : FileAction.Type.LOOK;
    } else if (kind == NativeCalls.Kind.DELETE || kind == NativeCalls.Kind.RENAME) {
      return target == null ? FileAction.Type.DELETE : FileAction.Type.RENAME;
    }
    return kind == NativeCalls.Kind.LINK ? FileAction.Type.LINK : FileAction.Type.LOOK;
  }

  /**
   * Returns those flags of an open that matter here, which are 0 if it only reads, or -1 for
   * another call.
   */
  private int openFlags() {
    NativeCalls.Kind kind = call.kind();
    if (kind == NativeCalls.Kind.OPEN) {
      return (Integer) operands[next] & (O_ACCESS_MODE | O_CREAT | O_EXCL | O_TRUNC);
    } else if (kind == NativeCalls.Kind.OPEN_RANDOM) {
      return ((Integer) operands[next] & RANDOM_ACCESS_READ_WRITE) == 0 ? 0 : O_CREAT;
    } else if (kind == NativeCalls.Kind.OPEN_TO_WRITE) {
      return (Boolean) operands[next] ? O_CREAT : O_CREAT | O_TRUNC;
    }
    return kind == NativeCalls.Kind.OPEN_TO_READ ? 0 : -1;
  }

  /**
   * Takes a string, a {@code File}, or the address of a C string, perhaps after a folder's
   * descriptor.
   */
  private String nextName() throws ReflectiveOperationException {
    Object operand = operands[next++];
    if (operand instanceof Integer folder) {
      String name = nextName();
      return folder < 0 || name.startsWith("/") ? name : "/proc/self/fd/" + folder + "/" + name;
    }
    return operand instanceof Long address
        ? NativeMemory.text(address)
        : operand instanceof File file ? file.getPath() : (String) operand;
  }

  /**
   * Returns the path without symbolic links, as far as it exists, or null if the name is no path.
   */
  private static @Nullable Path resolve(String name, boolean followLast) {
    try {
      Path path = Path.of(name).toAbsolutePath();
      for (int links = 0; followLast && links < 40 && Files.isSymbolicLink(path); links++) {
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      File file = path.toFile();
      File parent = file.getParentFile();
      return parent == null
          ? path
          : parent.getCanonicalFile().toPath().resolve(file.getName()).normalize();
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  private static long inodeOf(Path path) {
    try {
      return (Long) Files.getAttribute(path, "unix:ino", LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      return FileAction.NO_FILE;
    }
  }
}
