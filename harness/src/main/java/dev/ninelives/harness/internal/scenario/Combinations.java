package dev.ninelives.harness.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Spreads a scenario whose keys list several values into one for each combination. */
final class Combinations {
  private static final int MAX_COMBINATIONS = 1_000;
  private static final Set<String> LISTS =
      Set.of(
          "proposals",
          "schedule",
          "repeat",
          "properties",
          "classpath",
          "dependencies",
          "jvm-options",
          "crashes.victims");
  private static final Set<String> MAPPINGS = Set.of("parameters", "crashes", "limits");

  private Combinations() {}

  record Combination(Value.Mapping root, Map<String, String> choices) {}

  static List<Combination> of(Value.Mapping root) {
    Map<String, Value.Sequence> lists = new LinkedHashMap<>();
    root.entries()
        .forEach(
            (typed, value) -> {
              String key = Value.normal(typed);
              if (MAPPINGS.contains(key) && value instanceof Value.Mapping inner) {
                inner.entries().forEach((name, item) -> collect(key + "." + name, item, lists));
              } else if (ScenarioReader.KEYS.contains(key) && !MAPPINGS.contains(key)) {
                collect(key, value, lists);
              }
            });
    List<Combination> combinations = List.of(new Combination(root, Map.of()));
    for (Map.Entry<String, Value.Sequence> list : lists.entrySet()) {
      combinations = multiply(combinations, list.getKey(), list.getValue());
    }
    return combinations;
  }

  private static void collect(String path, Value value, Map<String, Value.Sequence> lists) {
    if (value instanceof Value.Sequence sequence && !LISTS.contains(Value.normal(path))) {
      lists.put(path, sequence);
    }
  }

  private static List<Combination> multiply(
      List<Combination> before, String path, Value.Sequence list) {
    if (list.items().isEmpty()) {
      throw list.place().error("'" + path + "' lists no value, so nothing would be tested");
    }
    if ((long) before.size() * list.items().size() > MAX_COMBINATIONS) {
      throw list.place().error("the lists make more than " + MAX_COMBINATIONS + " combinations");
    }
    List<Combination> after = new ArrayList<>();
    for (Combination combination : before) {
      for (Value item : list.items()) {
        String text = Keys.scalar(item, path).text();
        if (text.matches("0\\d\\d")) {
          throw item.place()
              .error("'" + path + "' lists " + text + "; inside [ ], write 1000 or 1_000");
        }
        Map<String, String> choices = new LinkedHashMap<>(combination.choices());
        choices.put(path, text);
        after.add(new Combination(combination.root().with(path, item), choices));
      }
    }
    return after;
  }
}
