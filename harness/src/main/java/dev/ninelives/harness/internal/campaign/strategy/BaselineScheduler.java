package dev.ninelives.harness.internal.campaign.strategy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The trial that gives the {@link LifeLengths}: no crashes, and round-robin so that nobody waits
 * long.
 */
public final class BaselineScheduler implements Scheduler {
  private @Nullable FairEnding turns;

  @Override
  public List<Integer> victims() {
    return List.of();
  }

  @Override
  public Move next(TrialState trial) {
    turns = turns == null ? new FairEnding(trial.processes()) : turns;
    Move.Grant grant = trial.fair() || trial.allFinished() ? null : turns.next(trial);
    return grant == null ? Move.FINISH : grant;
  }
}
