package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.check.Property;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code expect}.
 *
 * @param property one that must break, or null if none may
 * @param only whether all the others must hold
 * @param partial whether it is held against one shard, and not the whole campaign
 */
public record Expectation(@Nullable Property property, boolean only, boolean partial) {
  public Expectation(@Nullable Property property, boolean only) {
    this(property, only, false);
  }

  /** How a result stands to an expectation. */
  public enum Standing {
    MET,
    MISSED,
    /** The work was cut short before it could tell. */
    OPEN
  }

  public Standing standing(Set<Property> broken, boolean complete) {
    if (property != null && broken.contains(property) && !only) {
      return Standing.MET;
    }
    boolean others = broken.stream().anyMatch(found -> found != property);
    if (others && (property == null || only)) {
      return Standing.MISSED;
    }
    if (!complete) {
      return Standing.OPEN;
    }
    // The violation may lie in another shard, so only the merge can miss it.
    return property == null || broken.contains(property) || partial
        ? Standing.MET
        : Standing.MISSED;
  }

  public String label() {
    return property == null ? "pass" : (only ? "only " : "") + property.label();
  }
}
