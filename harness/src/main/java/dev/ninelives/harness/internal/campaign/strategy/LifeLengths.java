package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;

/**
 * How long the subject's lives are, as a trial without crashes showed. Strategies place their
 * crashes and switches by it.
 *
 * @param steps of all processes together
 * @param lifeSteps of the longest life
 * @param lifeWrites of the life that wrote most
 */
public record LifeLengths(int steps, int lifeSteps, int lifeWrites) {
  /** A life that spins says nothing about how long the others are. */
  private static final int SPINNING_STEPS = 24;

  public static LifeLengths of(TrialState baseline) {
    int steps = 0;
    int lifeSteps = 1;
    int lifeWrites = 1;
    for (int p = 0; p < baseline.processes(); p++) {
      int own =
          baseline.finished(p)
              ? baseline.stepsOf(p)
              : Math.min(baseline.stepsOf(p), SPINNING_STEPS);
      steps += own;
      lifeSteps = Math.max(lifeSteps, own);
      lifeWrites = Math.max(lifeWrites, Math.min(own, baseline.writesOf(p)));
    }
    return new LifeLengths(Math.max(steps, lifeSteps), lifeSteps, lifeWrites);
  }

  /** Guesses the steps of a trial with these crashes. */
  int stepsWith(CrashModel crashes) {
    return steps + crashes.budget() * (crashes.simultaneous() ? steps : lifeSteps);
  }

  /** Returns after how many steps in a row a process is taken to be waiting for another. */
  int patience() {
    return 2 * lifeSteps + 8;
  }
}
