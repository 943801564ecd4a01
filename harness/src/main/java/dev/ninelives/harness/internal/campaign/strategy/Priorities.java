package dev.ninelives.harness.internal.campaign.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** An order of processes in which the first one that has not finished runs. */
final class Priorities {
  private final List<Integer> order;

  Priorities(List<Integer> order) {
    this.order = new ArrayList<>(order);
  }

  static Priorities draw(SplittableRandom random, int processes) {
    List<Integer> order = new ArrayList<>();
    for (int p = 0; p < processes; p++) {
      order.add(random.nextInt(p + 1), p);
    }
    return new Priorities(order);
  }

  /** Returns who runs, or -1 if all have finished. */
  int first(TrialState trial) {
    for (int process : order) {
      if (!trial.finished(process)) {
        return process;
      }
    }
    return -1;
  }

  void moveTo(int process, int rank) {
    order.remove(Integer.valueOf(process));
    order.add(rank, process);
  }

  void demote(int process) {
    moveTo(process, order.size() - 1);
  }
}
