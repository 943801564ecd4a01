package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Holds each turn of a {@code repeat} against the first. Two equal turns prove nothing, since the
 * code may be counting them, so the turns go on until the bound on steps is passed.
 */
final class LoopWatch {
  private final Script script;
  private final int start;
  private final SharedState memory;
  private final SharedState atStart;
  private final int[] stepsAtStart;
  private List<Entry.ObjectStep> first = List.of();
  private int firstEnd;
  private int seen;
  private int turns;

  LoopWatch(TrialState trial, Script script) {
    this.script = script;
    memory = new SharedState(trial.layout());
    newSteps(trial);
    start = seen;
    atStart = memory.copy();
    stepsAtStart = IntStream.range(0, trial.processes()).map(trial::stepsOf).toArray();
  }

  /** Checks the turn that has just ended, and says whether there have been enough. */
  boolean endTurn(TrialState trial) {
    List<Entry.ObjectStep> turn = newSteps(trial);
    if (++turns == 1) {
      first = turn;
      firstEnd = seen;
      requireFair(trial);
    }
    boolean same =
        !turn.isEmpty()
            && turn.size() == first.size()
            && IntStream.range(0, turn.size()).allMatch(i -> turn.get(i).sameAs(first.get(i)));
    if (!same) {
      throw refusal("turn " + turns + " takes other steps than the first");
    }
    if (!memory.sameAs(atStart)) {
      throw refusal("shared memory differs after turn " + turns);
    }
    List<Integer> endless =
        first.stream().map(Entry.ObjectStep::process).distinct().filter(this::survives).toList();
    if (endless.isEmpty()) {
      throw refusal("every life that moves in it is killed");
    }
    for (int process : endless) {
      if (trial.finished(process)) {
        throw refusal("p" + process + " finishes in turn " + turns);
      }
    }
    if (script.turnsWithKills() > 0) {
      requireEnoughKills(trial, endless);
    }
    Predicate<Integer> past = p -> trial.stepsOf(p) - stepsAtStart[p] >= trial.stepBound();
    return turns > 1
        && (trial.fair() ? endless.stream().allMatch(past) : endless.stream().anyMatch(past));
  }

  /** Each kill costs a JVM, so a loop that kills can pass only a low bound on steps. */
  private void requireEnoughKills(TrialState trial, List<Integer> endless) {
    long perTurn =
        endless.stream()
            .mapToLong(p -> first.stream().filter(step -> step.process() == p).count())
            .max()
            .orElseThrow();
    long most = perTurn * script.turnsWithKills();
    if (most < trial.stepBound()) {
      throw refusal(
          "a trial has kills for "
              + Text.count(most, "step")
              + " of it, and limits.steps is "
              + trial.stepBound());
    }
  }

  private boolean survives(int process) {
    return script.loop().stream()
        .noneMatch(line -> line.kills() && new Entry.Crash(line.process()).takes(process));
  }

  Move.Loop firstTurn() {
    return new Move.Loop(start, firstEnd);
  }

  private void requireFair(TrialState trial) {
    if (trial.fair() && script.turnsWithKills() > 0) {
      throw refusal("progress is only owed once the crashes stop");
    }
    for (int p = 0; trial.fair() && p < trial.processes(); p++) {
      int process = p;
      List<Entry.ObjectStep> own =
          first.stream().filter(step -> step.process() == process).toList();
      if (own.isEmpty() && !trial.finished(p)) {
        throw refusal("it is not fair, since p" + p + " has not finished and takes no step in it");
      }
      List<Entry.ObjectStep> asks =
          own.stream().filter(s -> s.operation() == Operation.TIMED_OUT).toList();
      if (!asks.isEmpty() && asks.stream().allMatch(ask -> ask.response() == 0)) {
        throw refusal("it is not fair, since p" + p + " asks for a time-out that never comes");
      }
    }
  }

  private List<Entry.ObjectStep> newSteps(TrialState trial) {
    List<Entry.ObjectStep> steps = new ArrayList<>();
    for (; seen < trial.entries().size(); seen++) {
      memory.apply(trial.entries().get(seen));
      if (trial.entries().get(seen) instanceof Entry.ObjectStep step) {
        steps.add(step);
      }
    }
    return steps;
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(
        script.loop().get(0).place(), "'repeat' shows no endless loop: " + cause);
  }
}
