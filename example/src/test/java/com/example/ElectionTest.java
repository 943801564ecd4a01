package com.example;

import dev.ninelives.harness.CrashTest;
import dev.ninelives.harness.ScenarioFolder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ElectionTest {
  @Test
  void survivesRealKills() {
    CrashTest.of(Election.class).processes(3).independentCrashes(2).run().assertPasses();
  }

  @Test
  void survivesEveryCrashPoint() {
    CrashTest.of(Election.class).independentCrashes(CrashTest.UNBOUNDED).explore().assertPasses();
  }

  @TestFactory
  List<DynamicTest> scenarioFiles() {
    return ScenarioFolder.of(Path.of("src/test/scenarios")).run();
  }
}
