package dev.ninelives.harness.internal.explore.transitions;

import dev.ninelives.harness.internal.explore.learn.Question;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a state holds of its execution beside the objects, the local states and the monitor. Each
 * part stays empty unless the code or the crash model needs it.
 *
 * @param lifeNumbers for each process that has crashed, the number of its present life
 * @param finished the processes whose present life has finished
 * @param dead the victims that got no new life
 * @param acknowledged all acknowledgements, in order
 * @param unflushed for each object that has changed since the last flush, the numbers of all the
 *     states that it has had since
 */
record TrialFacts(
    Map<Integer, Integer> lifeNumbers,
    Set<Integer> finished,
    Set<Integer> dead,
    List<Object> acknowledged,
    Map<Integer, Set<Integer>> unflushed) {
  static final TrialFacts START = new TrialFacts(Map.of(), Set.of(), Set.of(), List.of(), Map.of());

  /** What has to be kept. */
  record Needs(int processes, Set<Question> asked, boolean restart) {}

  int lifeNumber(int process) {
    return lifeNumbers.getOrDefault(process, 0);
  }

  /** Answers the life of a process, or of the audit, that asks about an id. */
  boolean isAlive(long id, int asker, int processes) {
    for (int process = 0; process <= processes; process++) {
      if (id == LifeIds.of(process, lifeNumber(process), processes)) {
        return process == asker
            || (process < processes && !finished.contains(process) && !dead.contains(process));
      }
    }
    return false;
  }

  TrialFacts after(Entry entry, Needs needs) {
    if (entry instanceof Entry.Crash crash) {
      return afterCrash(crash, needs);
    } else if (entry instanceof Entry.Finished && needs.asked().contains(Question.IS_ALIVE)) {
      return new TrialFacts(
          lifeNumbers, plus(finished, entry.process()), dead, acknowledged, unflushed);
    } else if (entry instanceof Entry.Acknowledged one
        && needs.asked().contains(Question.ACKNOWLEDGED)) {
      List<Object> longer = new ArrayList<>(acknowledged);
      longer.add(one.value());
      return new TrialFacts(lifeNumbers, finished, dead, List.copyOf(longer), unflushed);
    } else if (entry instanceof Entry.ObjectStep step && step.operation() == Operation.FLUSH) {
      return new TrialFacts(lifeNumbers, finished, dead, acknowledged, Map.of());
    }
    return this;
  }

  TrialFacts afterWrite(int object, int before, int after) {
    Map<Integer, Set<Integer>> more = new HashMap<>(unflushed);
    more.put(object, plus(unflushed.getOrDefault(object, Set.of(before)), after));
    return new TrialFacts(lifeNumbers, finished, dead, acknowledged, Map.copyOf(more));
  }

  private TrialFacts afterCrash(Entry.Crash crash, Needs needs) {
    Map<Integer, Integer> numbers = new HashMap<>(lifeNumbers);
    Set<Integer> stillFinished = new HashSet<>(finished);
    Set<Integer> nowDead = new HashSet<>(dead);
    for (int process = 0; process < needs.processes(); process++) {
      if (crash.takes(process)) {
        stillFinished.remove(process);
        if (!needs.restart()) {
          nowDead.add(process);
        } else if (needs.asked().contains(Question.NUMBER)) {
          numbers.merge(process, 1, Integer::sum);
        }
      }
    }
    return new TrialFacts(
        Map.copyOf(numbers),
        Set.copyOf(stillFinished),
        Set.copyOf(nowDead),
        acknowledged,
        crash.loss() == null ? unflushed : Map.of());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TrialFacts that
        && lifeNumbers.equals(that.lifeNumbers)
        && finished.equals(that.finished)
        && dead.equals(that.dead)
        && acknowledged.equals(that.acknowledged)
        && unflushed.equals(that.unflushed);
  }

  /** Map and Set add up their members' hash codes, and sums of small numbers collide. */
  @Override
  public int hashCode() {
    int hash = acknowledged.hashCode();
    for (Map.Entry<Integer, Set<Integer>> object : unflushed.entrySet()) {
      for (int state : object.getValue()) {
        hash += mix(mix(object.getKey()) + state);
      }
    }
    for (Map.Entry<Integer, Integer> life : lifeNumbers.entrySet()) {
      hash += mix(mix(~life.getKey()) + life.getValue());
    }
    for (int process : finished) {
      hash += mix(process + 100);
    }
    return 31 * hash + dead.hashCode();
  }

  private static int mix(int value) {
    int mixed = (value + 1) * 0x9E3779B9;
    return (mixed ^ mixed >>> 15) * 0x85EBCA6B;
  }

  private static Set<Integer> plus(Set<Integer> set, int member) {
    Set<Integer> larger = new HashSet<>(set);
    larger.add(member);
    return Set.copyOf(larger);
  }
}
