package dev.ninelives.harness.internal.campaign.files;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.campaign.CheckpointedRun;
import dev.ninelives.harness.internal.campaign.CountsBuilder;
import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.campaign.ViolationConfirmer;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.SharedJvmException;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.FolderSetup;
import dev.ninelives.harness.internal.storage.FolderStorage;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Remark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One file workload on one engine. Its trials share JVMs as far as they can. At any sign that
 * sharing changes what they do, it isolates them further, and starts again.
 */
public final class FileCampaign implements AutoCloseable {
  /** Each lane holds a life's threads and objects until the batch's kill. */
  private static final int USUAL_LANES = 200;

  private static final long MOST_BYTES_IN_A_BATCH = 192 << 20;
  private static final long BYTES_OF_AN_ENTRY = 200;

  private final LoadedScenario target;
  private final ScenarioOutput output;
  private final ResultBuilder builder;
  private final Progress progress;
  private final @Nullable WorkFolder inMemory;
  private final PowerLosses power;
  private final FolderSetup setup;
  private final TrialContext context;
  private final ViolationConfirmer confirmer;
  private final Remarks remarks = new Remarks();
  private Isolation isolation;
  private boolean threads;

  /** Runs the workload's {@code prepare}. */
  public FileCampaign(
      LoadedScenario target,
      TrialContext base,
      ScenarioOutput output,
      ResultBuilder builder,
      Progress progress) {
    this.target = target;
    this.output = output;
    this.builder = builder;
    this.progress = progress;
    isolation =
        target.scenario().sampling().lanes() == 1 ? Isolation.JVM : Isolation.WORKLOAD_CLASSES;
    // A container sees the work folder alone.
    inMemory = target.scenario().hosting().container() ? null : WorkFolder.inMemory();
    try {
      Path root =
          Files.createDirectory((inMemory == null ? base.folder() : inMemory).newPath("trials"))
              .toRealPath();
      base.workers().startAhead(base.processes() + 1, false);
      FolderImage prepared =
          target.shape().prepares()
              ? Preparation.run(base, root, target.scenario().placeOf("protocol"))
              : new FolderImage();
      power =
          new PowerLosses(
              prepared, base.crashes(), base.processes(), target.scenario().sampling().seed());
      setup = new FolderSetup(root, prepared, false, power);
    } catch (IOException e) {
      closeInMemory();
      throw new InconclusiveException("cannot make a folder for the trials", e);
    } catch (RuntimeException e) {
      closeInMemory();
      throw e;
    }
    context = base.onFolders(setup, true);
    confirmer = new ViolationConfirmer(target, context, output, builder);
  }

  /** Returns what a scripted trial needs. */
  public TrialContext context() {
    return context;
  }

  /** Takes note of a trial that ran elsewhere. */
  public void learnFrom(Outcome outcome) {
    remarks.add(outcome);
    threads |= outcome.hasThreads();
  }

  /** Runs the scenario's strategy with real kills. */
  public void run(CheckpointedRun checkpoints) {
    Outcome first = firstRun();
    isolating(
        first,
        checkpoints.counterexamples(),
        true,
        checkpoints::restart,
        () -> {
          TrialRunner runner = runner(first);
          follow(strategy(baseRuns(first, runner), checkpoints.trials()), runner, checkpoints);
        });
  }

  /** Recovers and audits every state that a crash can leave along one recorded run. */
  public void explore(boolean failFast, boolean replay) {
    Outcome recorded = firstRun();
    Map<Violation.Group, Counterexample> found = new TreeMap<>();
    isolating(
        recorded,
        found,
        replay,
        found::clear,
        () ->
            new FileExploration(target, context.crashes(), power, builder, progress, failFast)
                .run(
                    recorded,
                    setup.prepared(),
                    runner(recorded),
                    sink(found),
                    sample -> {
                      check(sample, found);
                      killAlong(recorded);
                    },
                    found));
  }

  /**
   * A change by native code or a child process leaves no mark if a later step overwrites it. So one
   * batch of real kills, each of which holds the folder to the steps, is spread over such a run.
   */
  private void killAlong(Outcome recorded) {
    if (recorded.remarks().stream().noneMatch(Remark::showsUnwatchedCode)
        || context.crashes().budget() == 0
        || context.crashes().cutsPower()) {
      return;
    }
    List<Candidates.Candidate> kills =
        power.candidates(recorded.trace().entries(), 0, BaseRun.conflicts(List.of()), false);
    int count = Math.min(kills.size(), USUAL_LANES);
    List<Strategy.Plan> plans = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      Deviation kill = kills.get((int) (i * kills.size() / count)).deviation();
      plans.add(() -> new DeviationScheduler(List.of(0), List.of(kill)));
    }
    runner(recorded).run(plans.iterator(), false, (plan, trial, outcome) -> learnFrom(outcome));
  }

  /** The run without a crash, on JVMs of its own, that all else is held to. */
  private Outcome firstRun() {
    progress.report(0, 0, "running without a crash");
    Outcome first = alone(BaseRun.plan(BaseRun.orders(context.processes()).get(0)));
    boolean changes =
        first.trace().entries().stream()
            .anyMatch(
                entry ->
                    entry instanceof Entry.FileStep step
                        && step.writes()
                        && step.process() < context.processes());
    if (!changes && first.violation() == null) {
      throw new BadInputException(
          target.scenario().placeOf("protocol"),
          String.join(
              "; ",
              Stream.concat(
                      Stream.of(
                          "the workload changes nothing in its folder, so a crash would test nothing; give the folder to the code under test"),
                      remarks.notes().stream())
                  .toList()));
    }
    return first;
  }

  private Outcome alone(Strategy.Plan plan) {
    Outcome outcome = TrialRunner.aloneUnkept(context, plan);
    learnFrom(outcome);
    return outcome;
  }

  private void isolating(
      Outcome first,
      Map<Violation.Group, Counterexample> found,
      boolean replay,
      Runnable restart,
      Runnable trials) {
    while (true) {
      try {
        try {
          trials.run();
        } catch (InconclusiveException e) {
          builder.leaveOpen(e.getMessage());
        }
        if (context.crashes().cutsPower()) {
          found.replaceAll(
              (group, one) ->
                  FewestLostWrites.of(
                      one, power, runner(first), target.scenario().sampling().pauses()));
        }
        confirm(found, replay);
        return;
      } catch (SharedJvmException e) {
        Isolation next = isolation.next(e.path().startsWith(FolderSetup.home(setup.root()) + "/"));
        if (next == null) {
          throw new InconclusiveException(String.valueOf(e.getMessage()));
        }
        isolation = next;
        builder.note(e.getMessage() + ", so " + next.words());
        progress.warn(next.words());
        context.workers().clear();
        power.restart();
        restart.run();
      }
    }
  }

  private void confirm(Map<Violation.Group, Counterexample> found, boolean replay) {
    FileFindings findings = new FileFindings(context, power, confirmer, builder);
    boolean trusted = isolation != Isolation.WORKLOAD_CLASSES;
    for (Counterexample one : found.values()) {
      String label = one.violation().group().label();
      progress.report(0, 0, "confirming " + label);
      String doubt = "did not come back on JVMs of its own";
      try {
        if (!replay) {
          findings.accept(one, Finding.Standing.NOT_REPLAYED);
          continue;
        } else if (findings.confirm(one, threads, target.scenario().sampling().pauses(), trusted)) {
          continue;
        } else if (isolation != Isolation.JVM && !(threads && trusted)) {
          throw new SharedJvmException("a failure (" + label + ") " + doubt, "");
        }
      } catch (InconclusiveException e) {
        doubt = "could not be confirmed: " + e.getMessage();
      }
      builder.leaveOpen("a violation (" + label + ") " + doubt);
      findings.accept(one, Finding.Standing.UNCONFIRMED);
    }
  }

  private TrialRunner runner(Outcome first) {
    boolean oneAtATime = isolation == Isolation.SAME_PATH || isolation == Isolation.JVM;
    TrialContext shared =
        context.onFolders(setup.withAtHome(oneAtATime), isolation != Isolation.WORKLOAD_CLASSES);
    int lanes = target.scenario().sampling().lanes();
    if (lanes == 0) {
      long bytes =
          setup.prepared().storedBytes()
              + first.trace().entries().stream()
                  .mapToLong(
                      entry ->
                          BYTES_OF_AN_ENTRY
                              + (entry instanceof Entry.FileStep step
                                  ? 2L * step.action().data().length()
                                  : 0))
                  .sum();
      lanes = (int) Math.max(2, Math.min(USUAL_LANES, MOST_BYTES_IN_A_BATCH / bytes));
    }
    return new TrialRunner(shared, oneAtATime ? 1 : lanes, isolation != Isolation.JVM);
  }

  private List<BaseRun> baseRuns(Outcome first, TrialRunner runner) {
    List<List<Integer>> orders = BaseRun.orders(context.processes());
    List<Strategy.Plan> plans = orders.stream().skip(1).map(BaseRun::plan).toList();
    Map<Strategy.Plan, List<Entry>> traces = new HashMap<>();
    runner.run(
        plans.iterator(),
        true,
        (plan, trial, outcome) -> traces.put(plan, outcome.trace().entries()));
    List<BaseRun> runs =
        new ArrayList<>(List.of(new BaseRun(orders.get(0), first.trace().entries())));
    for (int i = 0; i < plans.size(); i++) {
      runs.add(new BaseRun(orders.get(i + 1), traces.getOrDefault(plans.get(i), List.of())));
    }
    return runs;
  }

  private Strategy strategy(List<BaseRun> runs, long trials) {
    return switch (target.scenario().sampling().strategy()) {
      case SWEEP -> new FileSweep(runs, target.scenario(), context.crashes(), power);
      case RANDOM -> new FileRandom(runs, target.scenario(), context.crashes(), power, trials);
      case FREE, COVER -> throw new IllegalStateException("refused when the scenario was loaded");
    };
  }

  private void follow(Strategy strategy, TrialRunner runner, CheckpointedRun checkpoints) {
    Map<Violation.Group, Counterexample> found = checkpoints.counterexamples();
    FreshJvmSample sample = new FreshJvmSample(target.scenario().sampling().seed());
    BiConsumer<Strategy.Plan, Outcome> sink = sink(found);
    long[] chunks = {0};
    checkpoints.run(
        strategy.units(),
        Math.max(1, 4L * runner.lanes() / strategy.trialsPerUnit()),
        "(" + strategy.describe() + ") with " + context.crashes().describe(),
        () -> new CountsBuilder(target, context.crashes().budget()),
        (units, more, counts) -> {
          long killsBefore = runner.kills();
          try {
            runner.run(
                units.mapToObj(strategy::plan).iterator(),
                more,
                (plan, trial, outcome) -> {
                  counts.add(outcome);
                  sink.accept(plan, outcome);
                  sample.offer(plan, outcome);
                });
          } finally {
            counts.addKills(runner.kills() - killsBefore);
          }
          // After the first chunk, the eighth, the 64th and so on, and after the last.
          if (!more || Long.toOctalString(++chunks[0]).matches("10*")) {
            check(sample, found);
          }
          if (runner.hang() != null && isolation == Isolation.WORKLOAD_CLASSES) {
            throw new SharedJvmException(requireNonNull(runner.hang()), "");
          }
          return runner.hang();
        },
        () -> {});
  }

  private BiConsumer<Strategy.Plan, Outcome> sink(Map<Violation.Group, Counterexample> found) {
    return (plan, outcome) -> {
      learnFrom(outcome);
      Counterexample.offer(outcome, found);
    };
  }

  private void check(FreshJvmSample sample, Map<Violation.Group, Counterexample> found) {
    if (isolation != Isolation.JVM) {
      sample.check(
          plan -> {
            Outcome outcome = alone(plan);
            Counterexample.offer(outcome, found);
            return outcome;
          });
    }
  }

  /** Adds the notes, and ends the workers that have run the workload. */
  @Override
  public void close() {
    try {
      remarks.notes().forEach(builder::note);
      if (!remarks.nativeCode().isEmpty()
          && builder.result().violations().stream().anyMatch(one -> one.trace().lostWrites() > 0)) {
        builder.note(
            "native code was loaded by "
                + String.join(", ", remarks.nativeCode())
                + "; a flush that it makes is not seen, so check that it does not flush the lost writes");
      }
      if (!builder.result().violations().isEmpty() && !setup.prepared().names().isEmpty()) {
        output.keep(
            ScenarioOutput.PREPARED_FOLDER, FolderStorage.keep(setup.prepared(), context.folder()));
      }
      context.workers().discardUsed();
    } finally {
      WorkFolder.delete(setup.root());
      closeInMemory();
    }
  }

  private void closeInMemory() {
    if (inMemory != null) {
      inMemory.close();
    }
  }
}
