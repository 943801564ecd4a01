package com.example;

import dev.ninelives.harness.CrashTest;
import org.junit.Test;

public class GradleTest {
  private static final CrashTest ELECTION = CrashTest.of(Election.class).trials(50);

  @Test
  public void survives() {
    ELECTION.run().assertPasses();
    ELECTION.explore().assertPasses();
  }
}
