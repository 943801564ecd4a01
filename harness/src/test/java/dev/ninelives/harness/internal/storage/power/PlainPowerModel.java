package dev.ninelives.harness.internal.storage.power;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.FileAction.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The table of the manual, followed word for word. It keeps every content that a block has had,
 * tries every subset of the changes of names, and lists all crash states. Its files are small.
 */
final class PlainPowerModel {
  private static final int PAGE = FileImage.PAGE_BYTES;
  private static final int MOST_BYTES = 4 * PAGE;

  private final Disk disk;
  private final Map<Long, PlainFile> files = new HashMap<>();
  private final FolderImage seen = new FolderImage();
  private final List<NameChange> changes = new ArrayList<>();
  private final Set<Integer> keptChanges = new HashSet<>();

  /** A name is {@code FOLDER/LEAF}, with the folder's number, and stands for -1 once it is gone. */
  private record NameChange(Map<String, Long> names, Set<Long> folders, Set<Long> files) {}

  private final class PlainFile {
    final FileImage.Type type;
    final byte[] bytes = new byte[MOST_BYTES];
    final List<Integer> lengths = new ArrayList<>(List.of(0));
    final List<Set<List<Byte>>> blocks = new ArrayList<>();
    final Set<Integer> skippedFrom = new HashSet<>();
    int lengthsBeforeTruncate;

    PlainFile(FileImage.Type type) {
      this.type = type;
      for (int i = 0; i < MOST_BYTES / disk.blockBytes(); i++) {
        blocks.add(new HashSet<>());
      }
      note();
    }

    int length() {
      return lengths.get(lengths.size() - 1);
    }

    void note() {
      for (int i = 0; i < blocks.size(); i++) {
        List<Byte> block = new ArrayList<>();
        for (int at = i * disk.blockBytes(); at < (i + 1) * disk.blockBytes(); at++) {
          block.add(bytes[at]);
        }
        blocks.get(i).add(block);
      }
    }

    void flush(int from, int to) {
      int end = (to + PAGE - 1) / PAGE * PAGE;
      blocks
          .subList(from / PAGE * PAGE / disk.blockBytes(), end / disk.blockBytes())
          .forEach(Set::clear);
      lengths.subList(0, lengthsBeforeTruncate).clear();
      lengthsBeforeTruncate = 0;
      int needed = Math.min(end, length());
      lengths.removeIf(
          length -> length < needed && !(skippedFrom.contains(length) && end - length < PAGE));
    }

    List<FileImage> states() {
      List<FileImage> states =
          List.of(new FileImage(type, type == FileImage.Type.SYMLINK ? "target" : ""));
      for (int i = 0; i < blocks.size(); i++) {
        List<FileImage> longer = new ArrayList<>();
        for (List<Byte> block : blocks.get(i)) {
          byte[] content = new byte[block.size()];
          for (int at = 0; at < content.length; at++) {
            content[at] = block.get(at);
          }
          for (FileImage state : states) {
            longer.add(state.copy());
            longer.get(longer.size() - 1).write((long) i * content.length, content, content.length);
          }
        }
        states = longer;
      }
      List<FileImage> cut = new ArrayList<>();
      for (int length : lengths) {
        for (FileImage state : states) {
          cut.add(state.copy());
          cut.get(cut.size() - 1).setLength(length);
        }
      }
      return cut;
    }
  }

  PlainPowerModel(Disk disk) {
    this.disk = disk;
  }

  void add(FileAction action) {
    Map<String, Long> names = new HashMap<>();
    switch (action.type()) {
      case CREATE, MAKE_FOLDER, SYMLINK -> names.put(action.path(), action.file());
      case LINK -> names.put(action.target(), action.file());
      case DELETE -> names.put(action.path(), -1L);
      case RENAME -> {
        if (seen.names().getOrDefault(action.target(), -1L) != action.file()) {
          names.putAll(Map.of(action.path(), -1L, action.target(), action.file()));
        }
      }
      default -> changeContent(action);
    }
    NameChange change = new NameChange(new HashMap<>(), new HashSet<>(), new HashSet<>());
    names.forEach(
        (path, file) -> {
          int slash = path.lastIndexOf('/');
          long folder = slash < 0 ? 0 : requireNonNull(seen.names().get(path.substring(0, slash)));
          change.names().put(folder + "/" + path.substring(slash + 1), file);
          change.folders().add(folder);
          change.files().addAll(List.of(file, seen.names().getOrDefault(path, -1L)));
        });
    if (!names.isEmpty()) {
      changes.add(change);
    }
    seen.apply(action);
    seen.names()
        .values()
        .forEach(
            n ->
                files.computeIfAbsent(
                    n, key -> new PlainFile(requireNonNull(seen.file(n)).type())));
  }

  private void changeContent(FileAction action) {
    PlainFile file = files.getOrDefault(action.file(), new PlainFile(FileImage.Type.FOLDER));
    int offset = (int) action.offset();
    int end = (int) (offset + action.length());
    if (action.type() == Type.TRUNCATE && end != file.length()) {
      Arrays.fill(file.bytes, end, MOST_BYTES, (byte) 0);
      file.skippedFrom.clear();
      file.lengthsBeforeTruncate = file.lengths.size();
      file.lengths.add(end);
    } else if (action.writesBytes()) {
      System.arraycopy(action.data().array(), 0, file.bytes, offset, end - offset);
      if (offset >= (file.length() + PAGE - 1) / PAGE * PAGE) {
        file.skippedFrom.add(file.length());
      }
      while (file.length() < end) {
        file.lengths.add(Math.min(end, (file.length() / PAGE + 1) * PAGE));
      }
    }
    if (Set.of(Type.FLUSH, Type.FLUSH_RANGE, Type.SYNC_WRITE).contains(action.type())) {
      file.flush(offset, action.type() == Type.FLUSH ? MOST_BYTES : end);
      for (int i = 0; i < changes.size(); i++) {
        if (changes.get(i).folders().contains(action.file())
            || (isJournaled() && changes.get(i).files().contains(action.file()))) {
          keptChanges.add(i);
          if (action.type() == Type.FLUSH_RANGE) {
            break; // The first change that concerns a file made it.
          }
        }
      }
    }
    file.note();
  }

  private boolean isJournaled() {
    return disk.fileSystem() == Disk.FileSystem.JOURNALED;
  }

  /** Returns the digest of every crash state. */
  Set<Long> states() {
    Set<Long> digests = new HashSet<>();
    for (int kept = 0; kept < 1 << changes.size(); kept++) {
      Map<String, Long> names = new HashMap<>();
      boolean allowed = true;
      for (int i = 0; i < changes.size(); i++) {
        if ((kept >> i & 1) == 1) {
          names.putAll(changes.get(i).names());
          continue;
        }
        allowed &= !keptChanges.contains(i);
        for (int later = i + 1; later < changes.size(); later++) {
          allowed &=
              (kept >> later & 1) == 0
                  || (!isJournaled()
                      && Collections.disjoint(
                          changes.get(i).names().keySet(), changes.get(later).names().keySet()));
        }
      }
      if (allowed) {
        Map<String, Long> paths = new TreeMap<>();
        findPaths(names, 0, "", paths);
        fill(new FolderImage(), paths, List.copyOf(new HashSet<>(paths.values())), digests);
      }
    }
    return digests;
  }

  private static void findPaths(
      Map<String, Long> names, long folder, String prefix, Map<String, Long> paths) {
    names.forEach(
        (name, file) -> {
          if (file >= 0 && name.startsWith(folder + "/")) {
            String path = prefix + name.substring(name.indexOf('/') + 1);
            paths.put(path, file);
            findPaths(names, file, path + "/", paths);
          }
        });
  }

  private void fill(
      FolderImage image, Map<String, Long> paths, List<Long> open, Set<Long> digests) {
    if (open.isEmpty()) {
      digests.add(image.digest());
      return;
    }
    for (FileImage state : requireNonNull(files.get(open.get(0))).states()) {
      paths.forEach(
          (path, file) -> {
            if (file.equals(open.get(0))) {
              image.put(path, file, state);
            }
          });
      fill(image, paths, open.subList(1, open.size()), digests);
    }
  }
}
