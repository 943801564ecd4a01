package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A part of a scenario file that knows where it stands. */
public sealed interface Value {
  Place place();

  /**
   * Where a value was given.
   *
   * @param label {@code file:line}, or a flag
   * @param folder what relative paths in it start from
   */
  record Place(String label, Path folder) {
    BadInputException error(String cause) {
      return new BadInputException(label, cause);
    }
  }

  /** A word, a number or a line, without the spaces around it. An absent value is empty. */
  record Scalar(Place place, String text) implements Value {}

  /** A list. */
  record Sequence(Place place, List<Value> items) implements Value {}

  /** Keys as they were typed, and their values. A value's place is its key's. */
  record Mapping(Place place, Map<String, Value> entries) implements Value {
    /** Returns the value under a key, in whatever letter case that was typed. */
    @Nullable Value get(String key) {
      return entries.entrySet().stream()
          .filter(entry -> normal(entry.getKey()).equals(normal(key)))
          .map(Map.Entry::getValue)
          .findFirst()
          .orElse(null);
    }

    /** Returns a copy with a value at a path such as {@code crashes.budget}. */
    public Mapping with(String path, Value value) {
      String[] parts = path.split("\\.", 2);
      Value placed = value;
      if (parts.length == 2) {
        Value inner = get(parts[0]);
        if (inner == null || (inner instanceof Scalar scalar && scalar.text().isEmpty())) {
          inner = new Mapping(value.place(), Map.of());
        }
        if (!(inner instanceof Mapping mapping)) {
          throw value.place().error("'" + parts[0] + "' has no keys inside it");
        }
        placed = mapping.with(parts[1], value);
      }
      Map<String, Value> changed = new LinkedHashMap<>(entries);
      String key =
          entries.keySet().stream()
              .filter(typed -> normal(typed).equals(normal(parts[0])))
              .findFirst()
              .orElse(parts[0].strip());
      changed.put(key, placed);
      return new Mapping(place, changed);
    }
  }

  /** Returns the form in which keys and names are compared: {@code Wait_Freedom} is one too. */
  static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_\\p{Pd}]+", "-");
  }
}
