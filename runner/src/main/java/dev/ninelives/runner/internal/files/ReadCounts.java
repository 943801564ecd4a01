package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.wire.Remark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How often a life read each file. A life that reads less beside other lives than alone has kept
 * something.
 */
final class ReadCounts {
  private final Map<String, int[]> counts = new HashMap<>();

  void add(String name) {
    int[] count = counts.get(name);
    if (count == null) {
      counts.put(name, new int[] {1});
    } else {
      count[0]++;
    }
  }

  /** Names of temporary files differ from run to run, mostly in their digits. */
  List<Remark> remarks() {
    SortedMap<String, Long> byName = new TreeMap<>();
    for (Map.Entry<String, int[]> count : counts.entrySet()) {
      StringBuilder letters = new StringBuilder();
      for (char c : count.getKey().toCharArray()) {
        letters.append(Character.isDigit(c) ? "" : c);
      }
      byName.put(
          letters.toString(), byName.getOrDefault(letters.toString(), 0L) + count.getValue()[0]);
    }
    return List.of(
        new Remark(Remark.Kind.READS, Integer.toHexString(byName.toString().hashCode())),
        new Remark(
            Remark.Kind.FILES_READ, Integer.toHexString(byName.keySet().toString().hashCode())));
  }
}
