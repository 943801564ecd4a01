package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The names in a trial's folder, with the changes of them that a power loss can take back. Under
 * {@code journaled} all changes form one history. Under {@code posix} each name has its own, and a
 * rename is in two.
 */
final class UnflushedNames {
  private static final long NONE = FileAction.NO_FILE;
  private static final Name JOURNAL = new Name(NONE, "");

  private final UnflushedSteps steps;
  private final boolean journaled;
  private final Map<Name, Long> files = new HashMap<>();
  private final Map<Name, History<Edit>> histories = new LinkedHashMap<>();

  /** A name within one folder. It stays the same when that folder is renamed. */
  private record Name(long folder, String leaf) {}

  /**
   * One step on names.
   *
   * @param before what each name that it changed stood for, or {@link #NONE}
   * @param concerns the files and folders that it concerns
   * @param made the file that it made, or {@link #NONE}
   */
  private record Edit(Map<Name, Long> before, Set<Long> concerns, long made) {}

  UnflushedNames(FolderImage durable, UnflushedSteps steps, Disk.FileSystem fileSystem) {
    this.steps = steps;
    this.journaled = fileSystem == Disk.FileSystem.JOURNALED;
    durable.names().forEach((path, file) -> files.put(name(path), file));
  }

  private Name name(String path) {
    int slash = path.lastIndexOf('/');
    return new Name(slash < 0 ? 0 : fileAt(path.substring(0, slash)), path.substring(slash + 1));
  }

  private long fileAt(String path) {
    return files.getOrDefault(name(path), NONE);
  }

  void create(int event, String path, long file) {
    edit(event, Map.of(name(path), file), file);
  }

  void link(int event, String path, long file) {
    edit(event, Map.of(name(path), file), NONE);
  }

  void delete(int event, String path) {
    if (fileAt(path) != NONE) {
      edit(event, Map.of(name(path), NONE), NONE);
    }
  }

  void rename(int event, String from, String to) {
    if (fileAt(from) != NONE && fileAt(from) != fileAt(to)) {
      Map<Name, Long> after = new LinkedHashMap<>();
      after.put(name(from), NONE);
      after.put(name(to), fileAt(from));
      edit(event, after, NONE);
    }
  }

  private void edit(int event, Map<Name, Long> after, long made) {
    Edit edit = new Edit(new HashMap<>(), new HashSet<>(), made);
    after.forEach(
        (name, file) -> {
          long old = files.getOrDefault(name, NONE);
          edit.before().put(name, old);
          edit.concerns().addAll(List.of(name.folder(), old, file));
          set(files, name, file);
        });
    edit.concerns().remove(NONE);
    for (Name name : journaled ? Set.of(JOURNAL) : after.keySet()) {
      histories
          .computeIfAbsent(name, key -> new History<>(steps))
          .add(new Loss.Part(event, Loss.Part.WHOLE), edit);
    }
  }

  private static void set(Map<Name, Long> files, Name name, long file) {
    if (file == NONE) {
      files.remove(name);
    } else {
      files.put(name, file);
    }
  }

  /**
   * Returns the changes that a flush of a file or folder makes durable. That of a mapping is of the
   * data alone: on ext4 it keeps the file's creation, but not a later rename or link.
   */
  List<Change<?>> flushedBy(long file, boolean ofMapping) {
    Predicate<Edit> concerned =
        edit -> ofMapping ? edit.made() == file : edit.concerns().contains(file);
    Deque<Change<?>> open = new ArrayDeque<>();
    histories.forEach(
        (name, history) ->
            history.all().stream()
                .filter(one -> journaled ? concerned.test(one.undo()) : name.folder() == file)
                .forEach(open::push));
    // A change needs those before it, and a rename is kept under both its names.
    List<Change<?>> changes = new ArrayList<>();
    Map<History<?>, Integer> ends = new HashMap<>();
    while (!open.isEmpty()) {
      Change<?> change = open.pop();
      History<?> history = change.history();
      for (int i = ends.getOrDefault(history, history.start()); i <= change.number(); i++) {
        ends.put(history, i + 1);
        changes.add(history.get(i));
        open.addAll(steps.changesOf(history.get(i).event()));
      }
    }
    return changes;
  }

  /** Drops the histories that a flush has emptied. */
  void forget() {
    histories.values().removeIf(history -> history.all().isEmpty());
  }

  List<History<?>> histories() {
    return List.copyOf(histories.values());
  }

  /** Returns the files that have a name, or may have one again after a power loss. */
  Set<Long> namedFiles() {
    Set<Long> named = new HashSet<>(files.values());
    for (History<Edit> history : histories.values()) {
      history.all().forEach(change -> named.addAll(change.undo().before().values()));
    }
    return named;
  }

  /** Returns the file of each path that a loss leaves. What lies in a lost folder has no path. */
  SortedMap<String, Long> after(Rollback rollback) {
    SortedMap<Integer, Edit> lost = new TreeMap<>(Comparator.reverseOrder());
    for (History<Edit> history : histories.values()) {
      rollback.lostOf(history).forEach(change -> lost.put(change.event(), change.undo()));
    }
    Map<Name, Long> left = new HashMap<>(files);
    lost.values().forEach(edit -> edit.before().forEach((name, file) -> set(left, name, file)));
    Map<Long, Map<String, Long>> folders = new HashMap<>();
    left.forEach(
        (name, file) ->
            folders.computeIfAbsent(name.folder(), key -> new HashMap<>()).put(name.leaf(), file));
    SortedMap<String, Long> paths = new TreeMap<>();
    collect(folders, 0, "", paths);
    return paths;
  }

  private static void collect(
      Map<Long, Map<String, Long>> folders, long folder, String prefix, Map<String, Long> paths) {
    folders
        .getOrDefault(folder, Map.of())
        .forEach(
            (leaf, file) -> {
              paths.put(prefix + leaf, file);
              collect(folders, file, prefix + leaf + "/", paths);
            });
  }
}
