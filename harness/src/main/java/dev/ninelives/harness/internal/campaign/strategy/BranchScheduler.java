package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Follows an earlier trial's scheduler up to a {@link Branch}, takes that, and draws the rest. */
final class BranchScheduler implements Scheduler {
  private final Branch branch;
  private final Scheduler parent;
  private final RandomScheduler rest;
  private boolean branched;

  BranchScheduler(Branch branch, SplittableRandom random, CrashModel crashes, LifeLengths lengths) {
    this.branch = branch;
    parent = branch.parent().scheduler();
    List<Integer> victims = new ArrayList<>();
    if (!crashes.firstAccess()) {
      victims.addAll(parent.victims().subList(0, branch.crashes()));
    }
    if (branch.isCrash()) {
      victims.add(crashes.victimWith(branch.process()));
    }
    // Further crashes and switches may hide what the branch has done, as well as add to it.
    int oneIn = branch.isCrash() ? 2 : 10;
    // A recovery that is killed again and again at one place is a kind of bug of its own.
    boolean repeats = branch.isCrash() && crashes.restart() && random.nextInt(5) < 3;
    if (repeats) {
      while (victims.size() < crashes.budgetOfStrategy()) {
        victims.add(crashes.victimWith(branch.process()));
      }
    } else if (random.nextInt(oneIn) == 0) {
      RandomStrategy.addVictims(
          victims, crashes.budgetOfStrategy(), random, branch.processes(), crashes);
    }
    Priorities priorities = Priorities.draw(random, branch.processes());
    if (!branch.isCrash()) {
      priorities.moveTo(branch.successor(), 0);
      priorities.demote(branch.process());
    }
    rest = new RandomScheduler(random, victims, priorities, crashes, lengths, branch.steps());
    if (repeats) {
      rest.crashEachLife(branch.process(), 1 + random.nextInt(1 + random.nextInt(4)));
    }
    if (random.nextInt(oneIn) > 0) {
      rest.stopPreempting();
    }
  }

  @Override
  public List<Integer> victims() {
    return rest.victims();
  }

  @Override
  public Move next(TrialState trial) {
    if (branched) {
      return rest.next(trial);
    }
    int stepsLeft = branch.steps() - trial.steps();
    Move move = stepsLeft > 0 ? parent.next(trial) : Move.FINISH;
    if (move instanceof Move.Grant grant) {
      return new Move.Grant(
          grant.process(), Math.min(grant.steps(), stepsLeft), grant.writes(), grant.timeOut(), 0);
    } else if (move instanceof Move.Kill && trial.crashes() < branch.crashes()) {
      return move;
    }
    // Code that depends on more than its steps may get here early, with other crashes behind it.
    branched = true;
    return branch.isCrash() && trial.crashes() == branch.crashes()
        ? rest.kill(trial)
        : rest.next(trial);
  }
}
