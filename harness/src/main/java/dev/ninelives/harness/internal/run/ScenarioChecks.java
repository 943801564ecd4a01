package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.load.CodeScan;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.life.Shape;
import java.util.ArrayList;
import java.util.List;

/** Slips with which a workload would pass without the test that its author meant. */
public final class ScenarioChecks {
  private ScenarioChecks() {}

  /** Throws {@link BadInputException} for the first one that it finds. */
  public static void refuse(Scenario scenario, Shape shape, CodeScan code) {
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
          "the workload's %s never runs; to override Workload's, write 'public void %s(Life life)'"
              .formatted(near.declared(), near.hook()));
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
  public static List<String> doubts(Scenario scenario, Shape shape, CodeScan code) {
    List<String> doubts = new ArrayList<>();
    if (!shape.decides() && shape.layout().objects().isEmpty()) {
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
}
