package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.scenario.Script;

/**
 * A scripted trial.
 *
 * @param script what to do
 * @param strict whether a line that cannot be carried out is an error
 * @param adversarial whether the first-access adversary adds the crashes
 */
public record ScriptPlan(Script script, boolean strict, boolean adversarial)
    implements Strategy.Plan {
  @Override
  public Scheduler scheduler() {
    return new ScriptScheduler(script, strict);
  }
}
