package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.CountsBuilder;
import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** {@code explore} for a file workload: the recovery and the audit of each distinct crash state. */
final class FileExploration {
  private final LoadedScenario target;
  private final CrashModel crashes;
  private final PowerLosses power;
  private final ResultBuilder builder;
  private final Progress progress;
  private final boolean failFast;

  FileExploration(
      LoadedScenario target,
      CrashModel crashes,
      PowerLosses power,
      ResultBuilder builder,
      Progress progress,
      boolean failFast) {
    this.target = target;
    this.crashes = crashes;
    this.power = power;
    this.builder = builder;
    this.progress = progress;
    this.failFast = failFast;
  }

  /**
   * Goes through the states, and leaves the builder with the counts however that ends.
   *
   * @param sink takes each trial, and adds to {@code found}
   * @param check holds a sample to fresh JVMs
   */
  void run(
      Outcome recorded,
      FolderImage prepared,
      TrialRunner runner,
      BiConsumer<Strategy.Plan, Outcome> sink,
      Consumer<FreshJvmSample> check,
      Map<Violation.Group, Counterexample> found) {
    List<Entry> entries = recorded.trace().entries();
    CountsBuilder counts = new CountsBuilder(target, crashes.budget(), "explore");
    FreshJvmSample sample = new FreshJvmSample(target.scenario().sampling().seed());
    long steps = new BaseRun(List.of(0), entries).steps();
    long mostStates = target.scenario().limits().states();
    counts.add(recorded);
    Counterexample.offer(recorded, found);
    boolean complete = false;
    try {
      Iterator<Strategy.Plan> states =
          crashes.budget() == 0
              ? Collections.emptyIterator()
              : new CrashStates(crashes, power, new HashSet<>(), entries, 0, prepared, List.of());
      BooleanSupplier enough = () -> failFast && isSettled(found);
      runner.run(
          states,
          false,
          enough,
          (plan, trial, outcome) -> {
            counts.add(outcome, afterLastCrash(outcome.trace().entries()));
            sink.accept(plan, outcome);
            sample.offer(plan, outcome);
            progress.report(0, 0, Text.count(counts.trials() - 1, "crash state"));
            if (mostStates > 0 && counts.trials() - 1 > mostStates) {
              throw new InconclusiveException(
                  "the limit of "
                      + Text.count(mostStates, "state")
                      + " was reached (limits.states)");
            }
          });
      if (!enough.getAsBoolean()) {
        check.accept(sample);
        complete = true;
      }
    } finally {
      builder.leaveOpen(runner.hang());
      builder.count(counts.counts());
      builder.cover(
          (complete && !power.sampled() ? "all " : "")
              + Text.count(counts.trials() - 1, "distinct crash state")
              + " along one recorded run of "
              + Text.count(steps, "step")
              + (crashes.budget() > 1 ? " and its recoveries" : "")
              + (recorded.hasThreads() ? ", in one order of its threads" : "")
              + ", with "
              + crashes.describe()
              + CrashPoint.describeSampling(entries)
              + power.describe(false),
          complete);
    }
  }

  private boolean isSettled(Map<Violation.Group, Counterexample> found) {
    Set<Property> broken =
        found.keySet().stream().map(Violation.Group::property).collect(Collectors.toSet());
    return target.scenario().expectation().standing(broken, false) != Expectation.Standing.OPEN;
  }

  private static int afterLastCrash(List<Entry> entries) {
    int size = entries.size();
    while (!(entries.get(size - 1) instanceof Entry.Crash)) {
      size--;
    }
    return size;
  }
}
