package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.wire.TrialFolders;
import dev.ninelives.runner.internal.worker.Reporter;
import dev.ninelives.runner.internal.worker.WorkerMain;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The lives of this JVM, as the hooks find them: by folder, and by who has the turn. */
public final class RunningLives {
  private static final Map<String, FileLife> BY_FOLDER = new ConcurrentHashMap<>();
  private static final Set<String> WRITTEN_ELSEWHERE = ConcurrentHashMap.newKeySet();
  private static final int MOST_PATHS_ELSEWHERE = 20;

  private static volatile String root = "";
  private static volatile @Nullable Reporter reporter;
  private static volatile @Nullable FileLife holder;

  private RunningLives() {}

  static void reportTo(Reporter to) {
    reporter = to;
  }

  /** Starts watching the folders of a batch, and of those beside it. */
  static void watch(Path batch) {
    root = batch.getParent() + "/";
  }

  public static boolean isWatching() {
    return !root.isEmpty();
  }

  static void add(FileLife life) {
    BY_FOLDER.put(life.folder().toString(), life);
  }

  static void remove(FileLife life) {
    BY_FOLDER.remove(life.folder().toString(), life);
  }

  static void setHolder(@Nullable FileLife life) {
    holder = life;
  }

  /** Returns the life that has the turn. */
  static @Nullable FileLife holder() {
    return holder;
  }

  /** Returns the life whose folder holds a path that has no symbolic links in it. */
  public static @Nullable FileLife ownerOf(String path) {
    String folder = TrialFolders.around(path, root);
    return folder == null ? null : BY_FOLDER.get(folder);
  }

  /** As {@link #ownerOf}, if this thread's call on the path is a step of that life. */
  public static @Nullable FileLife lifeAt(String path, boolean changes) {
    if (TrialFolders.around(path, root) != null) {
      FileLife owner = ownerOf(path);
      return mayUse(owner, path) ? owner : null;
    }
    if (changes
        && !path.startsWith("/dev/null")
        && !path.startsWith("/proc/")
        && !new File(path).isDirectory()
        && WRITTEN_ELSEWHERE.size() < MOST_PATHS_ELSEWHERE
        && WRITTEN_ELSEWHERE.add(path)) {
      remark(Remark.Kind.WROTE_ELSEWHERE, path);
    }
    return null;
  }

  /**
   * Says whether this thread's use of a file is a step of its owner. If the thread's life is over,
   * and no other has handed it the work, this never returns.
   */
  public static boolean mayUse(@Nullable FileLife owner, String name) {
    LifeThread thread = LifeThread.current();
    FileLife own = thread == null ? null : thread.life();
    // A thread of a shared pool that was still awake can take the next life's work unwoken.
    if (owner != null
        && !owner.isOver()
        && (own == null
            || own.equals(owner)
            || own.isOver()
            || (owner.equals(holder) && !own.runsOn(Thread.currentThread())))) {
      if (!owner.equals(own)) {
        LifeThread.assign(Thread.currentThread(), owner);
      }
      return true;
    } else if (own != null && !own.isOver()) {
      own.remark(new Remark(Remark.Kind.OTHER_FOLDER, name));
      return false;
    } else if (own != null || owner != null) {
      FileLife.blockForEver();
    }
    return false;
  }

  /** Tells the harness something of this thread's life, if it has one. */
  public static void remark(Remark.Kind kind, String text) {
    LifeThread thread = LifeThread.current();
    if (thread != null) {
      thread.life().remark(new Remark(kind, text));
    }
  }

  /** Says whether a process's life has finished, although its JVM goes on to serve other trials. */
  public static boolean hasFinished(long pid) {
    LifeThread thread = LifeThread.current();
    return thread != null
        && thread.life().finishedPids().contains(pid)
        && pid != ProcessHandle.current().pid();
  }

  /** As {@link #hasFinished}, for a path under {@code /proc}. */
  public static boolean isOfFinishedProcess(String path) {
    String name = path.split("/", -1)[2];
    return name.matches("\\d{1,18}") && hasFinished(Long.parseLong(name));
  }

  /** Says why this worker cannot go on, and halts it. */
  public static void fault(String reason) {
    Busy.set(true);
    Reporter to = reporter;
    if (to != null) {
      to.fault(reason);
    }
    System.err.println(reason);
    Runtime.getRuntime().halt(WorkerMain.FAULT_STATUS);
  }
}
