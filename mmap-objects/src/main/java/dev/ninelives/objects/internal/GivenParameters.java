package dev.ninelives.objects.internal;

import dev.ninelives.objects.Parameters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parameters from a map. It remembers what was asked for, so that the rest can be refused. */
public final class GivenParameters implements Parameters {
  private final Map<String, String> values;
  private final Set<String> asked = new LinkedHashSet<>();

  public GivenParameters(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  @Override
  public int integer(String name, int otherwise) {
    String text = text(name, Integer.toString(otherwise));
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "parameter '" + name + "' must be a whole number, not '" + text + "'", e);
    }
  }

  @Override
  public String text(String name, String otherwise) {
    asked.add(name);
    return values.getOrDefault(name, otherwise);
  }

  public List<String> asked() {
    return List.copyOf(asked);
  }
}
