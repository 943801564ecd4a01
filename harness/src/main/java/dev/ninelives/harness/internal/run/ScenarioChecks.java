package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.load.CodeScan;
import dev.ninelives.harness.internal.report.result.ObjectCounts;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.life.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Refuses a scenario that would pass without the test that its author meant. */
final class ScenarioChecks {
  private ScenarioChecks() {}

  /** Throws {@link BadInputException} for the first one that it finds. */
  static void requireTestable(Scenario scenario, Shape shape, CodeScan code) {
    requireApplicable(scenario, shape);
    for (String key : List.of("crashes.filesystem", "crashes.block")) {
      if (!shape.files() && scenario.places().containsKey(key)) {
        throw new BadInputException(
            scenario.placeOf(key),
            "'"
                + key
                + "' needs a FileWorkload; a power loss takes each object of a Memory back whole");
      }
    }
    if (shape.decides()) {
      return;
    }
    String place = scenario.placeOf("protocol");
    if (code.isConsensus()) {
      throw new BadInputException(
          place,
          "the class is both a Workload and a Consensus, so its decisions would not be judged; implement one of them");
    }
    if (!code.nearHooks().isEmpty()) {
      CodeScan.NearHook near = code.nearHooks().get(0);
      throw new BadInputException(
          place,
          "the workload's %s never runs; to override %s, write 'public void %s(%s)'"
              .formatted(
                  near.declared(),
                  shape.files() ? "FileWorkload's" : "Workload's",
                  near.hook(),
                  !shape.files()
                      ? "Life life"
                      : near.hook().equals("prepare") ? "Path folder" : "Life life, Path folder"));
    }
    if (scenario.places().containsKey("proposals")) {
      throw new BadInputException(
          scenario.placeOf("proposals"), "'proposals' needs a Consensus, and this is a Workload");
    }
    if (scenario.properties().contains(Property.MUTUAL_EXCLUSION) && !code.mayEnter()) {
      throw new BadInputException(
          scenario.placeOf("properties"),
          "mutual-exclusion needs a Workload that calls Life.enter()");
    }
    boolean asksForMore =
        scenario.expectation().property() != null || !scenario.properties().isEmpty();
    if (isUnjudged(scenario, code) && !asksForMore && !shape.audits() && !code.mayEnter()) {
      throw new BadInputException(
          place,
          "the workload records operations, but no 'model' judges them; give one, or do without by"
              + " naming what to test, as in 'properties: [progress]'");
    }
  }

  /** Lists what a workload leaves untested, which its author may well have meant. */
  static List<String> doubts(Scenario scenario, Shape shape, CodeScan code) {
    List<String> doubts = new ArrayList<>();
    if (shape.files() && !shape.audits() && !shape.recovers() && scenario.processes() == 1) {
      doubts.add(
          "the workload has neither 'recover' nor 'audit', so nothing reads what a crash leaves");
    }
    if (!shape.decides() && !shape.files() && shape.layout().objects().isEmpty()) {
      doubts.add("the workload declares no object on its Memory; fields and files are not steps");
    }
    if (!shape.decides() && isUnjudged(scenario, code) && scenario.properties().isEmpty()) {
      doubts.add("the workload records operations, but no 'model' judges them");
    }
    return doubts;
  }

  private static boolean isUnjudged(Scenario scenario, CodeScan code) {
    return code.records() && scenario.code().model() == null;
  }

  /** A property that cannot break would pass for no reason. */
  private static void requireApplicable(Scenario scenario, Shape shape) {
    boolean hasModel = scenario.code().model() != null;
    if (hasModel && shape.decides()) {
      throw new BadInputException(
          scenario.placeOf("model"), "a model needs a Workload, which records operations");
    }
    Property expected = scenario.expectation().property();
    Set<Property> named = new TreeSet<>(scenario.properties());
    if (expected != null) {
      named.add(expected);
    }
    for (Property property : named) {
      String lacks =
          switch (property) {
            case AGREEMENT, VALIDITY ->
                shape.decides() ? null : "a Consensus, and this is a Workload";
            case MUTUAL_EXCLUSION -> shape.decides() ? "a Workload, and this is a Consensus" : null;
            case AUDIT -> shape.audits() ? null : "a Workload with an audit method";
            case STRICT_LINEARIZABILITY, DURABLE_LINEARIZABILITY -> hasModel ? null : "a 'model'";
            case GENERICITY ->
                ObjectCounts.of(shape.layout()).inner().isEmpty()
                    ? "objects in a Memory.consensusScope"
                    : null;
            case WAIT_FREEDOM, PROGRESS -> null;
          };
      if (lacks != null) {
        throw new BadInputException(
            scenario.placeOf(property == expected ? "expect" : "properties"),
            property.label() + " needs " + lacks);
      }
    }
  }

  /** Refuses what {@code explore} could do with the scenario, but {@code run} cannot. */
  static void requireRunnable(Scenario scenario) {
    if (scenario.script() != null) {
      return;
    }
    CrashModel crashes = scenario.crashes();
    if (crashes.budget() != CrashModel.UNBOUNDED
        && crashes.budget() > CrashModel.MOST_ON_REAL_PROCESSES) {
      throw new BadInputException(
          scenario.placeOf("crashes.budget"),
          "a trial on real processes has at most "
              + CrashModel.MOST_ON_REAL_PROCESSES
              + " crashes");
    }
    if (scenario.sampling().strategy() == Scenario.StrategyName.FREE
        && (crashes.firstAccess() || scenario.properties().contains(Property.GENERICITY))) {
      throw new BadInputException(
          scenario.placeOf("strategy"),
          "'free' sees no steps, which the adversary and genericity need");
    }
    if (scenario.sampling().strategy() == Scenario.StrategyName.FREE && crashes.cutsPower()) {
      throw new BadInputException(
          scenario.placeOf("strategy"),
          "'free' sees no steps, so it cannot tell what a power loss may take back; use 'random' or 'sweep'");
    }
  }
}
