package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A layout's objects by type.
 *
 * @param outer those outside any consensus scope, and each such scope as one {@code consensus}
 * @param inner those inside the scopes
 */
public record ObjectCounts(Map<String, Integer> outer, Map<String, Integer> inner) {
  public static ObjectCounts of(Layout layout) {
    ObjectCounts counts = new ObjectCounts(new LinkedHashMap<>(), new LinkedHashMap<>());
    Set<String> scopes = new HashSet<>();
    for (Declaration object : layout.objects()) {
      boolean scoped = !object.consensus().isEmpty();
      (scoped ? counts.inner : counts.outer).merge(object.type().label(), 1, Integer::sum);
      if (scoped && scopes.add(object.consensus())) {
        counts.outer.merge("consensus", 1, Integer::sum);
      }
    }
    return counts;
  }

  /** Returns words such as {@code 3 registers, 1 consensus object (made of 1 stack)}. */
  public String describe() {
    return outer.isEmpty()
        ? "none"
        : list(outer) + (inner.isEmpty() ? "" : " (made of " + list(inner) + ")");
  }

  private static String list(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .sorted(Comparator.comparing(count -> count.getKey().equals("consensus")))
        .map(
            count ->
                Text.count(
                    count.getValue(),
                    count.getKey().matches("register|word|stack|queue")
                        ? count.getKey()
                        : count.getKey() + " object"))
        .collect(Collectors.joining(", "));
  }
}
