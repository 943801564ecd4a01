package dev.ninelives.harness.internal.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The trial that gives the {@link Scale}: no crashes, and round-robin so that nobody waits long.
 */
public final class Pilot implements Scheduler {
  private @Nullable FairEnding turns;

  @Override
  public List<Integer> victims() {
    return List.of();
  }

  @Override
  public Move next(Situation trial) {
    turns = turns == null ? new FairEnding(trial.processes()) : turns;
    Move.Grant grant = trial.fair() || trial.allFinished() ? null : turns.next(trial);
    return grant == null ? Move.FINISH : grant;
  }
}
