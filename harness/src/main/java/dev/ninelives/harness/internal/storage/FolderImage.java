package dev.ninelives.harness.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.trace.FileAction;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a trial's folder, in memory: its names, and the files that they stand for. Files
 * are numbered in the order in which they came to be, and the folder itself is number 0. Owners,
 * permissions and times are no part of it.
 */
public final class FolderImage {
  public static final String ROOT = ".";

  private final SortedMap<String, Long> names;
  private final Map<Long, FileImage> files;
  private final Set<Long> unshared = new HashSet<>();
  private long nextFile;

  /** Makes an empty folder. */
  public FolderImage() {
    this(new TreeMap<>(), new HashMap<>(Map.of(0L, new FileImage(FileImage.Type.FOLDER, ""))), 1);
  }

  private FolderImage(SortedMap<String, Long> names, Map<Long, FileImage> files, long nextFile) {
    this.names = names;
    this.files = files;
    this.nextFile = nextFile;
  }

  /** Returns a snapshot. A file is copied only once one of the two changes it. */
  public FolderImage copy() {
    unshared.clear();
    return new FolderImage(new TreeMap<>(names), new HashMap<>(files), nextFile);
  }

  /** Returns the number of the file that each name stands for. A folder comes before its names. */
  public SortedMap<String, Long> names() {
    return Collections.unmodifiableSortedMap(names);
  }

  /** Returns a file, which the caller must not change, or null if it has no name any more. */
  public @Nullable FileImage file(long number) {
    return files.get(number);
  }

  /** Returns the number that the next new file gets. */
  public long nextFile() {
    return nextFile;
  }

  /** Gives a name to a file, which it takes over. */
  public void put(String name, long number, FileImage file) {
    names.put(name, number);
    files.put(number, file);
    unshared.remove(number);
    reserve(number);
  }

  /** Keeps new files from getting this number, or a lower one. */
  public void reserve(long number) {
    nextFile = Math.max(nextFile, number + 1);
  }

  /** Does what a step did. */
  public void apply(FileAction action) {
    switch (action.type()) {
      case STORE, COPY -> store(action);
      case WRITE, SYNC_WRITE ->
          change(
              action,
              file -> file.write(action.offset(), action.data().array(), action.data().length()));
      case TRUNCATE -> change(action, file -> file.setLength(action.length()));
      case CREATE -> put(action.path(), action.file(), new FileImage(FileImage.Type.FILE, ""));
      case MAKE_FOLDER ->
          put(action.path(), action.file(), new FileImage(FileImage.Type.FOLDER, ""));
      case SYMLINK ->
          put(action.path(), action.file(), new FileImage(FileImage.Type.SYMLINK, action.target()));
      case LINK -> names.put(action.target(), action.file());
      case RENAME -> rename(action.path(), action.target());
      case DELETE -> remove(action.path());
      case LOAD, READ, LOOK, LIST, LOCK_REFUSED, FLUSH, FLUSH_RANGE, LOCK, UNLOCK -> {}
    }
  }

  /** A mapping reaches to the end of a page, but a store past the file's end does not grow it. */
  private void store(FileAction action) {
    change(
        action,
        file ->
            file.write(
                action.offset(),
                action.data().array(),
                (int)
                    Math.max(
                        0, Math.min(action.data().length(), file.length() - action.offset()))));
  }

  private void change(FileAction action, Consumer<FileImage> change) {
    FileImage file = files.get(action.file());
    if (file != null) {
      if (unshared.add(action.file())) {
        file = file.copy();
        files.put(action.file(), file);
      }
      change.accept(file);
    }
  }

  private void rename(String from, String to) {
    Long number = names.get(from);
    if (number == null || number.equals(names.get(to))) {
      return; // Two names of one file both stay.
    }
    remove(to);
    names.remove(from);
    names.put(to, number);
    Map<String, Long> inside = names.subMap(from + "/", from + "0");
    Map<String, Long> moved = new HashMap<>(inside);
    inside.clear();
    moved.forEach((name, file) -> names.put(to + name.substring(from.length()), file));
  }

  private void remove(String name) {
    Long number = names.remove(name);
    if (number != null && !names.containsValue(number)) {
      files.remove(number);
    }
  }

  /** Returns a 64-bit hash of all that can be read from the folder. */
  public long digest() {
    Map<Long, Integer> order = new HashMap<>();
    long digest = 0;
    for (Map.Entry<String, Long> name : names.entrySet()) {
      order.putIfAbsent(name.getValue(), order.size());
      digest = FileImage.mix(digest + FileImage.hashOf(name.getKey()));
      digest = FileImage.mix(digest + requireNonNull(order.get(name.getValue())));
      digest = FileImage.mix(digest + requireNonNull(files.get(name.getValue())).digest());
    }
    return digest;
  }

  /** Returns the bytes of all pages that are no holes. */
  public long storedBytes() {
    return files.values().stream().mapToLong(file -> file.pageNumbers().size()).sum()
        * FileImage.PAGE_BYTES;
  }
}
