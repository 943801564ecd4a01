package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.BadInput;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.life.Shape;

/** Slips with which a workload would pass without the test that its author meant. */
public final class Oversights {
  private Oversights() {}

  /** Throws {@link BadInput} for the first one that it finds. */
  public static void refuse(Scenario scenario, Shape shape, CodeScan code) {
    if (shape.decides()) {
      return;
    }
    String place = scenario.placeOf("protocol");
    if (code.isConsensus()) {
      throw new BadInput(
          place,
          "the class is both a Workload and a Consensus, so its decisions would not be judged; implement one of them");
    }
    if (!code.nearHooks().isEmpty()) {
      CodeScan.NearHook near = code.nearHooks().get(0);
      throw new BadInput(
          place,
          "the workload's %s never runs; to override Workload's, write 'public void %s(Life life)'"
              .formatted(near.declared(), near.hook()));
    }
    if (scenario.places().containsKey("proposals")) {
      throw new BadInput(
          scenario.placeOf("proposals"), "'proposals' needs a Consensus, and this is a Workload");
    }
    if (scenario.properties().contains(Property.MUTUAL_EXCLUSION) && !code.mayEnter()) {
      throw new BadInput(
          scenario.placeOf("properties"),
          "mutual-exclusion needs a Workload that calls Life.enter()");
    }
    if (scenario.expectation().property() != null) {
      return; // Such a scenario cannot be met by a pass.
    }
    if (shape.layout().objects().isEmpty()
        && scenario.sampling().strategy() != Scenario.StrategyName.FREE) {
      throw new BadInput(
          place,
          "the workload declares no object on its Memory, so there is no step to interleave or to"
              + " crash after; fields and files are not steps");
    }
    if (code.records() && scenario.code().model() == null && scenario.properties().isEmpty()) {
      throw new BadInput(
          place,
          "the workload records operations, but no 'model' judges them; give one, or do without by"
              + " naming what to test, as in 'properties: [progress]'");
    }
  }
}
