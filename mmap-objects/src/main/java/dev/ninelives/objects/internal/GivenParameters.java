package dev.ninelives.objects.internal;

import dev.ninelives.objects.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Parameters from a map, whose names match in any letter case. It remembers what was asked for, so
 * that the rest can be refused.
 */
public final class GivenParameters implements Parameters {
  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> asked = new ArrayList<>();

  public GivenParameters(Map<String, String> values) {
    for (Map.Entry<String, String> given : values.entrySet()) {
      if (this.values.put(given.getKey(), given.getValue()) != null) {
        throw RefusedKeyException.ofParameter(given.getKey(), " is given twice", null);
      }
    }
  }

  @Override
  public int integer(String name, int otherwise) {
    String text = text(name, Integer.toString(otherwise));
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw RefusedKeyException.ofParameter(name, " must be a whole number, not '" + text + "'", e);
    }
  }

  @Override
  public String text(String name, String otherwise) {
    if (!asked.contains(name)) {
      for (String earlier : asked) {
        if (earlier.equalsIgnoreCase(name)) {
          throw new IllegalArgumentException(
              "parameter '" + name + "' differs from '" + earlier + "' in letter case alone");
        }
      }
      asked.add(name);
    }
    return values.getOrDefault(name, otherwise);
  }

  public List<String> asked() {
    return List.copyOf(asked);
  }
}
