package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.explore.Explorer;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.explore.Job;
import dev.ninelives.harness.internal.linearize.Budget;
import dev.ninelives.harness.internal.linearize.Linearizability;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.result.Shelf;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.schedule.Crashes;
import dev.ninelives.harness.internal.schedule.Script;
import dev.ninelives.harness.internal.schedule.ScriptPlan;
import dev.ninelives.harness.internal.trial.Outcome;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.harness.internal.trial.TrialRunner;
import dev.ninelives.harness.internal.worker.Workers;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One target, taken through one engine to its result. */
final class Examination {
  /** What {@code run} makes of an unbounded budget. Each crash of a batch costs a JVM. */
  private static final int CAPPED_BUDGET = 4;

  private final Target target;
  private final Scenario scenario;
  private final Workers workers;
  private final WorkFolder folder;
  private final Shelf shelf;
  private final Progress progress;
  private final Draft draft;
  private final @Nullable Linearizability model;

  Examination(
      Target target,
      Workers workers,
      WorkFolder folder,
      Shelf shelf,
      Progress progress,
      Draft draft,
      @Nullable Linearizability model) {
    this.target = target;
    this.workers = workers;
    this.folder = folder;
    this.shelf = shelf;
    this.progress = progress;
    this.draft = draft;
    this.model = model;
    scenario = target.scenario();
  }

  /** Runs the script if there is one, and else the strategy, as far as {@code course} says. */
  void run(Course course) {
    Script script = scenario.script();
    if (script == null) {
      runStrategy(course);
    } else if (course.hasFirstUnit()) {
      runScript(script);
    } else {
      draft.count(new Tally(target, 0).counts());
      draft.cover("no trial: the first shard runs the script", true);
      return;
    }
    if (model != null && draft.result().verdict() == Verdict.PASS) {
      model.requireOperations();
    }
  }

  private void runScript(Script script) {
    Rig rig = rig(true);
    Tally tally = new Tally(target, script.victims().size());
    Outcome outcome = TrialRunner.alone(rig, new ScriptPlan(script, true, false), tally::addKills);
    tally.add(outcome);
    draft.count(tally.counts());
    draft.cover("1 scripted trial of " + Text.count(outcome.trace().events(), "event"), true);
    if (outcome.breach() != null) {
      evidence(rig).acceptScripted(outcome);
    } else {
      draft.note(
          "the region is kept: " + shelf.keep("trial.region", requireNonNull(outcome.region())));
    }
  }

  private void runStrategy(Course course) {
    if (scenario.crashes().budget() == Crashes.UNBOUNDED) {
      draft.note("the unbounded budget is capped at " + CAPPED_BUDGET + " crashes in a trial");
    }
    String lanes = LaneCount.note(target);
    if (lanes != null) {
      draft.note(lanes);
      progress.warn(lanes);
    }
    Rig rig = rig(true);
    if (scenario.sampling().strategy() != Scenario.StrategyName.FREE) {
      new Campaign(target, rig, evidence(rig), progress, course.suspects()).run(course, draft);
      return;
    }
    Function<List<Entry>, @Nullable Breach> history =
        entries -> model == null ? null : model.judge(entries, Budget.DEFAULT).orElse(null);
    new FreeCampaign(target, rig(false), rig, evidence(rig), history).run(course, draft);
  }

  void explore(Engine.Explore how) {
    Expectation expectation = scenario.expectation();
    Job.Goal goal = Job.Goal.FIRST_VIOLATION;
    if (how.keepGoing() || expectation.only()) {
      goal = Job.Goal.KEEP_GOING;
    } else if (expectation.property() != null) {
      goal = Job.Goal.until(expectation.property());
    }
    Findings findings = Explorer.explore(target.job(scenario.crashes(), goal), progress);
    draft.count(new Result.Search(findings.states(), findings.depth(), findings.mostSteps()));
    draft.cover(
        "every execution"
            + (findings.complete() ? "" : " of up to " + Text.count(findings.depth(), "event"))
            + " of "
            + Text.count(scenario.processes(), "process")
            + " with "
            + scenario.crashes().describe(),
        findings.complete());
    draft.leaveOpen(findings.cutShort());
    findings.notes().forEach(draft::note);
    if (!findings.violations().isEmpty()) {
      Evidence evidence = evidence(rig(true));
      findings
          .violations()
          .forEach(how.replay() ? evidence::confirmExplored : evidence::acceptUnreplayed);
    }
  }

  private Evidence evidence(Rig rig) {
    return new Evidence(target, rig, shelf, draft);
  }

  /**
   * Free trials are judged against the model as whole histories, so they need no monitors of it.
   */
  private Rig rig(boolean stepControl) {
    Crashes crashes = scenario.crashes();
    int budget = crashes.budget() == Crashes.UNBOUNDED ? CAPPED_BUDGET : crashes.budget();
    List<Monitor> monitors = model != null && stepControl ? model.monitors() : List.of();
    return new Rig(
        target.subject(),
        target.shape(),
        Checks.of(target.properties(), target.subject(), target.shape().layout(), monitors),
        new Crashes(crashes.simultaneous(), budget, crashes.firstAccess()),
        scenario.limits(),
        target.statics().reach() == StaticState.Reach.CLASSES,
        workers,
        folder,
        draft.startNanos());
  }
}
