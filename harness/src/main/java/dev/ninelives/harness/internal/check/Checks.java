package dev.ninelives.harness.internal.check;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The properties in force for one scenario.
 *
 * @param properties all of them, with exactly one of wait-freedom and progress
 * @param start the monitor of the empty trace. A life that never ends is for the engines to find.
 */
public record Checks(Set<Property> properties, Monitor start) {

  /**
   * Returns the checks for a subject.
   *
   * @param modelMonitors the monitors of the linearizability properties, which need a model
   */
  public static Checks of(
      Set<Property> properties, Subject subject, Layout layout, List<Monitor> modelMonitors) {
    List<Monitor> parts = new ArrayList<>();
    parts.add(new Completion(liveness(properties), subject.processes()));
    if (properties.contains(Property.AGREEMENT)) {
      parts.add(new Decisions(subject.proposals()));
    }
    if (properties.contains(Property.GENERICITY)) {
      parts.add(new Genericity(layout));
    }
    if (properties.contains(Property.MUTUAL_EXCLUSION)) {
      parts.add(MutualExclusion.VACANT);
    }
    parts.addAll(modelMonitors);
    return new Checks(properties, new Monitors(parts));
  }

  /**
   * Returns the properties that a subject of this shape always has, with those that it opts into.
   */
  public static Set<Property> inForce(Shape shape, boolean hasModel, Set<Property> chosen) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    properties.addAll(chosen);
    if (shape.decides()) {
      properties.addAll(List.of(Property.AGREEMENT, Property.VALIDITY));
    } else {
      properties.add(Property.MUTUAL_EXCLUSION);
    }
    if (!chosen.contains(Property.WAIT_FREEDOM) && !chosen.contains(Property.PROGRESS)) {
      properties.add(shape.decides() ? Property.WAIT_FREEDOM : Property.PROGRESS);
    }
    if (shape.audits()) {
      properties.add(Property.AUDIT);
    }
    if (hasModel && !chosen.contains(Property.STRICT_LINEARIZABILITY)) {
      properties.add(Property.DURABLE_LINEARIZABILITY);
    }
    return properties;
  }

  /** Returns what a life that never ends breaks. */
  public Property liveness() {
    return liveness(properties);
  }

  private static Property liveness(Set<Property> properties) {
    return properties.contains(Property.PROGRESS) ? Property.PROGRESS : Property.WAIT_FREEDOM;
  }

  /** Describes a violation as fully as the trace that ends in it allows. */
  public static Violation explain(Violation violation, Trace trace) {
    return violation.property() == Property.AGREEMENT
        ? new Violation(Property.AGREEMENT, Decisions.disagreement(trace.entries()))
        : violation;
  }
}
