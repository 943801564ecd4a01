package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.Cover;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.explore.Job;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.schedule.Pilot;
import dev.ninelives.harness.internal.schedule.RandomStrategy;
import dev.ninelives.harness.internal.schedule.Scale;
import dev.ninelives.harness.internal.schedule.Strategy;
import dev.ninelives.harness.internal.schedule.SweepStrategy;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.harness.internal.trial.TrialRunner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;

/** The trials of one strategy under step control, and the best violation of each property. */
final class Campaign {
  private final Target target;
  private final Rig rig;
  private final Progress progress;
  private final Tally tally;
  private final TrialRunner runner;
  private final int lanes;
  private final List<Findings.Counterexample> explored = new ArrayList<>();
  private String description;
  private long killsBefore;

  Campaign(Target target, Rig rig, Progress progress) {
    this.target = target;
    this.rig = rig;
    this.progress = progress;
    tally = new Tally(rig.shape().decides(), rig.crashes().budget());
    lanes = LaneCount.of(target, rig.crashes(), false);
    runner = new TrialRunner(rig, lanes);
    description = target.scenario().sampling().strategy().label();
  }

  /** Runs the scenario's strategy, and writes the figures and the violations into the draft. */
  void run(Draft draft, Evidence evidence) {
    Scenario.Sampling sampling = target.scenario().sampling();
    boolean complete = false;
    try {
      switch (sampling.strategy()) {
        case SWEEP -> runAll(sweep());
        case COVER -> cover();
        default -> runAll(random(sampling.trials()));
      }
      complete = true;
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    }
    draft.leaveOpen(runner.hang());
    draft.count(
        tally.counts(
            sampling.strategy().label(), sampling.seed(), runner.kills() - killsBefore, -1));
    draft.cover(
        Text.count(tally.trials(), "trial")
            + " ("
            + description
            + ") with "
            + rig.crashes().describe(),
        complete);
    tally.suspects().keySet().forEach(property -> shrinkAndConfirm(property, evidence));
    // A loop may lie on the covered transitions without any one trial staying in it.
    explored.stream()
        .filter(found -> !tally.suspects().containsKey(found.breach().property()))
        .forEach(evidence::confirmExplored);
  }

  /** Returns how long the subject's lives are. A violation on the way is kept like any other. */
  Scale pilot() {
    Scale[] scale = {new Scale(1, 1, 1)};
    rig.workers().startAhead(Math.min(rig.processes() + rig.crashes().budget(), 6), lanes > 1);
    runner.run(
        List.<Strategy.Plan>of(Pilot::new).iterator(),
        false,
        (plan, trial, outcome) -> {
          scale[0] = Scale.of(trial);
          if (!rig.crashes().firstAccess()) {
            tally.offer(outcome);
          }
        });
    return scale[0];
  }

  /** Runs random trials, and says which properties some of them broke. */
  Set<Property> search(long trials) {
    runAll(random(trials));
    return tally.suspects().keySet();
  }

  void shrinkAndConfirm(Property property, Evidence evidence) {
    progress.report(0, 0, "shrinking the violation of " + property.label());
    Suspect suspect = requireNonNull(tally.suspects().get(property));
    // The guesses of a campaign with one lane may share JVMs, since the result runs alone.
    boolean alone = target.statics().reach() == StaticState.Reach.JVM;
    evidence.confirm(Shrinker.shrink(suspect, rig, alone ? 1 : Math.max(lanes, 100)));
  }

  private Strategy random(long trials) {
    description = "random, seed " + target.scenario().sampling().seed();
    return new RandomStrategy(
        trials, target.scenario().sampling().seed(), rig.processes(), rig.crashes(), pilot());
  }

  private Strategy sweep() {
    SweepStrategy sweep =
        new SweepStrategy(
            rig.processes(),
            rig.crashes(),
            pilot(),
            rig.shape().recovers(),
            target.scenario().sampling().preemptions());
    List<Strategy.Plan> roots = sweep.roots();
    Map<Strategy.Plan, Runnable> branchings = new HashMap<>();
    runner.run(
        roots.iterator(),
        false,
        (root, trial, outcome) ->
            branchings.put(
                root, () -> sweep.branch(root, trial, outcome.overran() ? 0 : outcome.steered())));
    // In the order of the roots, not of their endings, so that units are numbered alike everywhere.
    roots.stream().map(branchings::get).filter(Objects::nonNull).forEach(Runnable::run);
    return sweep;
  }

  private void cover() {
    try (Cover cover = new Cover(target.job(rig.crashes(), Job.Goal.KEEP_GOING), progress)) {
      explored.addAll(cover.findings().violations());
      runAll(new CoverStrategy(cover));
    }
  }

  private void runAll(Strategy strategy) {
    description = strategy.describe();
    killsBefore = runner.kills();
    long units = strategy.units();
    // Trials that follow from others come a generation later, so a chunk of those is many batches.
    int perUnit = strategy.trialsPerUnit();
    long chunk = perUnit == 1 ? lanes : Math.max(1, 20L * lanes / perUnit);
    for (long first = 0; first < units; first += chunk) {
      long done = first;
      long end = Math.min(units, first + chunk);
      runner.run(
          LongStream.range(first, end).mapToObj(strategy::plan).iterator(),
          end < units,
          (plan, trial, outcome) -> {
            plan.verify(trial.entries());
            tally.add(outcome);
            tally.offer(outcome);
            if (tally.trials() % 64 == 1 || lanes < 64) {
              progress.report(
                  perUnit == 1 ? tally.trials() : done, units, Text.count(tally.trials(), "trial"));
            }
          });
    }
  }
}
