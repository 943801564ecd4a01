package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the switches and crashes of a trial, or of the rest of one. */
final class RandomScheduler implements Scheduler {
  private static final int NEVER = Integer.MAX_VALUE;

  private final SplittableRandom random;
  private final LifeLengths lengths;
  private final List<Integer> victims;
  private final Priorities priorities;
  private final Switches switches;
  private final boolean cutsPower;
  private final int start;
  private final int horizon;
  private final int timeOutOdds;
  private int nextSwitch;
  private int runner = -1;
  private int runningSince;
  private int writesInEachLife;

  // The next crash is due as soon as one of these is reached, or its trigger has finished.
  private int aimedCrash = -1;
  private int trigger;
  private int dueAtWrites;
  private int dueAtOwnSteps;
  private int dueAtSteps;

  /** Steers a trial from the time when it has taken {@code start} steps. */
  RandomScheduler(
      SplittableRandom random,
      List<Integer> victims,
      Priorities priorities,
      CrashModel crashes,
      LifeLengths lengths,
      int start) {
    this.random = random;
    this.lengths = lengths;
    cutsPower = crashes.cutsPower();
    this.victims = victims;
    this.priorities = priorities;
    this.start = start;
    int expected = lengths.stepsWith(crashes);
    horizon = 3 * expected + 2 * lengths.patience();
    switches = Switches.draw(random, expected, lengths.lifeSteps());
    nextSwitch = switches.after(0);
    timeOutOdds = random.nextInt(3);
  }

  @Override
  public List<Integer> victims() {
    return victims;
  }

  /** Aims each further crash at the same write of one process's new life. */
  void crashEachLife(int process, int writes) {
    trigger = process;
    writesInEachLife = writes;
  }

  /** Lets each process run until it finishes, crashes or seems to wait. */
  void stopPreempting() {
    nextSwitch = NEVER;
  }

  @Override
  public Move next(TrialState trial) {
    boolean crashAhead = trial.crashes() < victims.size();
    if (crashAhead && aimedCrash != trial.crashes()) {
      aim(trial);
    }
    if (crashAhead && isDue(trial)) {
      if (random.nextInt(4) == 0) {
        priorities.moveTo(trigger, random.nextInt(trial.processes()));
      }
      return kill(trial);
    }
    int steps = trial.steps() - start;
    if (trial.allFinished() || (!crashAhead && steps >= horizon)) {
      return Move.FINISH;
    }
    boolean change = steps >= nextSwitch;
    nextSwitch = change ? switches.after(steps) : nextSwitch;
    if (runner >= 0 && (change || trial.steps() - runningSince >= lengths.patience())) {
      priorities.demote(runner);
      runner = -1;
    }
    int process = priorities.first(trial);
    if (process != runner) {
      runner = process;
      runningSince = trial.steps();
    }
    return grant(trial, crashAhead);
  }

  /** Returns the next crash, with a drawn loss if it cuts the power. */
  Move kill(TrialState trial) {
    return cutsPower
        ? new Move.Kill(SharedState.after(trial.layout(), trial.entries()).unflushed().draw(random))
        : Move.KILL;
  }

  private Move grant(TrialState trial, boolean crashAhead) {
    int until = start + Math.min(runningSince - start + lengths.patience(), nextSwitch);
    int steps = Math.min(until, crashAhead ? dueAtSteps : NEVER) - trial.steps();
    int writes = NEVER;
    if (crashAhead && runner == trigger) {
      steps = Math.min(steps, dueAtOwnSteps - trial.stepsOf(trigger));
      writes = dueAtWrites - trial.writesOf(trigger);
    }
    return new Move.Grant(runner, steps, writes, random.nextInt(3) < timeOutOdds, 0);
  }

  private void aim(TrialState trial) {
    aimedCrash = trial.crashes();
    int victim = victims.get(aimedCrash);
    if (writesInEachLife == 0) {
      trigger = victim == Entry.ALL ? random.nextInt(trial.processes()) : victim;
    }
    dueAtWrites = NEVER;
    dueAtOwnSteps = NEVER;
    // A life that recovers may be far longer than any in the baseline trial.
    int stretch = aimedCrash > 0 && random.nextInt(4) == 0 ? 2 << random.nextInt(4) : 1;
    dueAtSteps = trial.steps() + stretch * horizon;
    int kind = random.nextInt(10);
    if (writesInEachLife > 0) {
      dueAtWrites = trial.writesOf(trigger) + writesInEachLife;
    } else if (kind < 8) {
      dueAtWrites = trial.writesOf(trigger) + 1 + random.nextInt(stretch * lengths.lifeWrites());
    } else if (kind < 9) {
      dueAtOwnSteps = trial.stepsOf(trigger) + 1 + random.nextInt(stretch * lengths.patience());
    } else {
      dueAtSteps = trial.steps() + random.nextInt(lengths.steps() + 1);
    }
  }

  private boolean isDue(TrialState trial) {
    boolean byTrigger = dueAtWrites != NEVER || dueAtOwnSteps != NEVER;
    return trial.allFinished()
        || trial.steps() >= dueAtSteps
        || trial.stepsOf(trigger) >= dueAtOwnSteps
        || trial.writesOf(trigger) >= dueAtWrites
        || (byTrigger && trial.finished(trigger));
  }
}
