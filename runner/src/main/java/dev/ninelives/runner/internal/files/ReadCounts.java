package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.wire.Remark;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which parts of which files a life read. A life that reads other parts beside other lives than it
 * does alone has kept something. How often it reads them does not count, since a warm cache of
 * strings or classes may save a second look.
 */
final class ReadCounts {
  private static final int PART_BYTES = 64;

  private final Map<String, Set<Long>> parts = new HashMap<>();
  private String lastPath = "";
  private long lastPart;

  void add(FileAction read) {
    long first = read.length() == 0 ? -1 : read.offset() / PART_BYTES;
    long last = read.length() == 0 ? -1 : (read.offset() + read.length() - 1) / PART_BYTES;
    if (first != last || first != lastPart || !read.path().equals(lastPath)) {
      Set<Long> known = parts.computeIfAbsent(read.path(), path -> new HashSet<>());
      known.add(first);
      known.add(last);
      lastPath = read.path();
      lastPart = last;
    }
  }

  /** Names of temporary files differ from run to run, mostly in their digits. */
  List<Remark> remarks() {
    SortedMap<String, Long> byName = new TreeMap<>();
    for (Map.Entry<String, Set<Long>> file : parts.entrySet()) {
      StringBuilder letters = new StringBuilder();
      for (char c : file.getKey().toCharArray()) {
        letters.append(Character.isDigit(c) ? "" : c);
      }
      long digest = byName.getOrDefault(letters.toString(), 0L);
      for (long part : file.getValue()) {
        digest += Long.rotateLeft(Polling.place(part, 1), 29) * (part | 1);
      }
      byName.put(letters.toString(), digest);
    }
    return List.of(
        new Remark(Remark.Kind.READS, Integer.toHexString(byName.toString().hashCode())),
        new Remark(
            Remark.Kind.FILES_READ, Integer.toHexString(byName.keySet().toString().hashCode())));
  }
}
