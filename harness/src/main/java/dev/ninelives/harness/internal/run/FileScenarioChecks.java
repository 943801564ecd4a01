package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.Script;

/** Refuses what a scenario cannot ask of a file workload. */
final class FileScenarioChecks {
  private FileScenarioChecks() {}

  /**
   * Throws {@link BadInputException} for the first fault. {@code runs} is false under {@code
   * explore}.
   */
  static void requireTestable(Scenario scenario, boolean runs) {
    Script script = scenario.script();
    if (!runs && scenario.processes() > 1) {
      throw new BadInputException(
          scenario.placeOf("processes"),
          "'explore' takes a file workload with one process; for "
              + scenario.processes()
              + ", the command is 'run'");
    }
    Scenario.StrategyName strategy = scenario.sampling().strategy();
    if (runs
        && script == null
        && strategy != Scenario.StrategyName.SWEEP
        && strategy != Scenario.StrategyName.RANDOM) {
      throw new BadInputException(
          scenario.placeOf("strategy"),
          "a file workload runs under 'sweep', 'random' or a schedule, and not '"
              + strategy.label()
              + "'");
    }
    if (scenario.crashes().firstAccess()) {
      throw new BadInputException(
          scenario.placeOf("crashes.adversary"),
          "the adversary needs objects on a Memory, and this is a FileWorkload");
    }
    if (scenario.properties().contains(Property.WAIT_FREEDOM)) {
      throw new BadInputException(
          scenario.placeOf(scenario.places().containsKey("properties") ? "properties" : "expect"),
          "a file workload is held to 'progress', and not to wait-freedom");
    }
    for (int victim : scenario.crashes().victims()) {
      requireProcess(victim, scenario, scenario.placeOf("crashes.victims"));
    }
    if (script != null && !script.loop().isEmpty()) {
      throw new BadInputException(
          script.loop().get(0).place(),
          "a file workload needs no 'repeat': a life that waits for ever breaks progress as it is");
    }
    if (script != null) {
      script.lines().forEach(line -> requireProcess(line.process(), scenario, line.place()));
    }
  }

  private static void requireProcess(int process, Scenario scenario, String place) {
    if (process >= scenario.processes()) {
      throw new BadInputException(
          place,
          "there is no p"
              + process
              + ": a file workload has one process unless 'processes' says more");
    }
  }
}
