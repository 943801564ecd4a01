package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.maven.Dependency;
import dev.ninelives.harness.internal.maven.DependencyResolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The key {@code dependencies}, resolved.
 *
 * @param items the coordinates and exclusions, which hold on any machine
 * @param jars where they and all that they need lie on this one
 */
public record Dependencies(List<String> items, List<String> jars) {
  static Dependencies read(Keys keys) {
    List<Dependency> given = new ArrayList<>();
    Map<List<String>, String> versions = new HashMap<>();
    for (Value.Scalar item : keys.list("dependencies")) {
      Dependency dependency;
      try {
        dependency = Dependency.parse(item.text());
      } catch (BadInputException e) {
        throw e.placedAt(item.place().label());
      }
      if (dependency instanceof Dependency.Library one) {
        List<String> name = List.of(one.group(), one.artifact(), one.type(), one.classifier());
        String other = versions.put(name, one.version());
        if (other != null && !other.equals(one.version())) {
          throw item.place()
              .error(
                  "'dependencies' names %s as %s and as %s; a scenario tests one version"
                      .formatted(one.artifact(), other, one.version()));
        }
      }
      given.add(dependency);
    }
    Value value = keys.get("dependencies");
    if (value == null || given.isEmpty()) {
      return new Dependencies(List.of(), List.of());
    }
    if (versions.isEmpty()) {
      throw keys.error("dependencies", "only excludes: name a library too");
    }
    try {
      return new Dependencies(
          given.stream().map(Dependency::text).toList(), DependencyResolver.ofUser().jars(given));
    } catch (BadInputException e) {
      throw e.placedAt(value.place().label());
    }
  }
}
