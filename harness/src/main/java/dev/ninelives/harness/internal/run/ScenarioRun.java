package dev.ninelives.harness.internal.run;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.Campaign;
import dev.ninelives.harness.internal.campaign.CheckpointedRun;
import dev.ninelives.harness.internal.campaign.CountsBuilder;
import dev.ninelives.harness.internal.campaign.FreeCampaign;
import dev.ninelives.harness.internal.campaign.LaneCount;
import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.campaign.ViolationConfirmer;
import dev.ninelives.harness.internal.campaign.files.FileCampaign;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.check.linearize.Budget;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.Explorer;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One target, taken through one engine to its result. */
final class ScenarioRun {
  /** What {@code run} makes of an unbounded budget. Each crash of a batch costs a JVM. */
  private static final int CAPPED_BUDGET = 4;

  private final LoadedScenario target;
  private final Scenario scenario;
  private final WorkerPool workers;
  private final WorkFolder folder;
  private final ScenarioOutput output;
  private final Progress progress;
  private final ResultBuilder builder;
  private final @Nullable Linearizability model;

  ScenarioRun(
      LoadedScenario target,
      WorkerPool workers,
      WorkFolder folder,
      ScenarioOutput output,
      Progress progress,
      ResultBuilder builder,
      @Nullable Linearizability model) {
    this.target = target;
    this.workers = workers;
    this.folder = folder;
    this.output = output;
    this.progress = progress;
    this.builder = builder;
    this.model = model;
    scenario = target.scenario();
  }

  /** Runs the script if there is one, and else the strategy, as far as {@code checkpoints} says. */
  void run(CheckpointedRun checkpoints) {
    Script script = scenario.script();
    if (target.shape().files() && (script == null || checkpoints.hasFirstUnit())) {
      try (FileCampaign campaign = fileCampaign()) {
        if (script == null) {
          noteCap();
          campaign.run(checkpoints);
        } else {
          campaign.learnFrom(runScript(script, campaign.context()));
        }
      }
    } else if (script == null) {
      runStrategy(checkpoints);
    } else if (checkpoints.hasFirstUnit()) {
      runScript(script, context(true));
    } else {
      builder.count(new CountsBuilder(target, 0).counts());
      builder.cover("no trial: the first shard runs the script", true);
      return;
    }
    requireOperations();
  }

  private FileCampaign fileCampaign() {
    return new FileCampaign(target, context(true), output, builder, progress);
  }

  private void requireOperations() {
    if (model != null && builder.result().verdict() == Verdict.PASS) {
      model.requireOperations();
    }
  }

  private Outcome runScript(Script script, TrialContext context) {
    CountsBuilder counts = new CountsBuilder(target, script.victims().size());
    Outcome outcome;
    try {
      outcome = TrialRunner.alone(context, new ScriptPlan(script, true, false), counts::addKills);
    } catch (BadInputException e) {
      throw e.placedAt(target.scenario().placeOf("schedule"));
    }
    counts.add(outcome);
    builder.count(counts.counts());
    builder.cover("1 scripted trial of " + Text.count(outcome.trace().events(), "event"), true);
    if (outcome.violation() != null) {
      confirmer(context).acceptScripted(outcome);
    } else {
      String kind = target.shape().files() ? "folder" : "region";
      builder.note(
          "the "
              + kind
              + " is kept: "
              + output.keep("trial." + kind, requireNonNull(outcome.region())));
    }
    return outcome;
  }

  private void noteCap() {
    if (scenario.crashes().budget() == CrashModel.UNBOUNDED) {
      builder.note("the unbounded budget is capped at " + CAPPED_BUDGET + " crashes in a trial");
    }
  }

  private void runStrategy(CheckpointedRun checkpoints) {
    noteCap();
    String lanes = LaneCount.note(target);
    if (lanes != null) {
      builder.note(lanes);
      progress.warn(lanes);
    }
    TrialContext context = context(true);
    if (scenario.sampling().strategy() != Scenario.StrategyName.FREE) {
      new Campaign(target, context, confirmer(context), progress, checkpoints.counterexamples())
          .run(checkpoints, builder);
      return;
    }
    Function<List<Entry>, @Nullable Violation> history =
        entries -> model == null ? null : model.judge(entries, Budget.DEFAULT).orElse(null);
    new FreeCampaign(target, context(false), context, confirmer(context), history)
        .run(checkpoints, builder);
  }

  void explore(Engine.Explore how) {
    if (target.shape().files()) {
      try (FileCampaign campaign = fileCampaign()) {
        noteCap();
        campaign.explore(how.failFast(), how.replay());
      }
      requireOperations();
      return;
    }
    Expectation expectation = scenario.expectation();
    Job.Goal goal = Job.Goal.FIRST_VIOLATION;
    if (how.keepGoing() || expectation.only()) {
      goal = Job.Goal.KEEP_GOING;
    } else if (expectation.property() != null) {
      goal = Job.Goal.until(expectation.property());
    }
    SearchResult findings = Explorer.explore(target.job(scenario.crashes(), goal), progress);
    builder.count(new Result.Search(findings.states(), findings.depth(), findings.mostSteps()));
    builder.cover(
        "every execution"
            + (findings.complete() ? "" : " of up to " + Text.count(findings.depth(), "event"))
            + " of "
            + Text.count(scenario.processes(), "process")
            + " with "
            + scenario.crashes().describe(),
        findings.complete());
    builder.leaveOpen(findings.cutShort());
    findings.notes().forEach(builder::note);
    if (!findings.violations().isEmpty()) {
      ViolationConfirmer confirmer = confirmer(context(true));
      findings
          .violations()
          .forEach(how.replay() ? confirmer::confirmExplored : confirmer::acceptUnreplayed);
    }
  }

  private ViolationConfirmer confirmer(TrialContext context) {
    return new ViolationConfirmer(target, context, output, builder);
  }

  /**
   * Free trials are judged against the model as whole histories, so they need no monitors of it.
   */
  private TrialContext context(boolean stepControl) {
    CrashModel crashes = scenario.crashes();
    int budget = crashes.budget() == CrashModel.UNBOUNDED ? CAPPED_BUDGET : crashes.budget();
    List<Monitor> monitors = model != null && stepControl ? model.monitors() : List.of();
    return new TrialContext(
        target.subject(),
        target.shape(),
        Checks.of(target.properties(), target.subject(), target.shape().layout(), monitors),
        crashes.withBudget(budget),
        scenario.limits(),
        target.statics().reach() == StaticState.Reach.CLASSES,
        workers,
        folder,
        builder.startNanos(),
        null);
  }
}
