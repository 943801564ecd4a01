package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.Cover;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.explore.Job;
import dev.ninelives.harness.internal.ledger.Suspect;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.schedule.Pilot;
import dev.ninelives.harness.internal.schedule.RandomStrategy;
import dev.ninelives.harness.internal.schedule.Scale;
import dev.ninelives.harness.internal.schedule.Strategy;
import dev.ninelives.harness.internal.schedule.SweepStrategy;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.harness.internal.trial.TrialRunner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trials of one strategy under step control, and the best violation of each property. */
final class Campaign {
  private final Target target;
  private final Rig rig;
  private final Evidence evidence;
  private final Progress progress;
  private final Map<Property, Suspect> suspects;
  private final TrialRunner runner;
  private final int lanes;

  /** Adds what it finds to {@code suspects}. */
  Campaign(
      Target target,
      Rig rig,
      Evidence evidence,
      Progress progress,
      Map<Property, Suspect> suspects) {
    this.target = target;
    this.rig = rig;
    this.evidence = evidence;
    this.progress = progress;
    this.suspects = suspects;
    lanes = LaneCount.of(target, false);
    runner = new TrialRunner(rig, lanes);
  }

  /** Runs the scenario's strategy, and confirms what it finds, also if it is cut short. */
  void run(Course course, Draft draft) {
    List<Findings.Counterexample> explored = new ArrayList<>();
    try {
      switch (target.scenario().sampling().strategy()) {
        case SWEEP -> follow(sweep(), course);
        case COVER -> {
          try (Cover cover = new Cover(target.job(rig.crashes(), Job.Goal.KEEP_GOING), progress)) {
            explored.addAll(cover.findings().violations());
            follow(new CoverStrategy(cover), course);
          }
        }
        default -> follow(random(course.trials()), course);
      }
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    }
    draft.leaveOpen(runner.hang());
    suspects.keySet().forEach(this::shrinkAndConfirm);
    // A loop may lie on the covered transitions without any one trial staying in it.
    explored.stream()
        .filter(found -> !suspects.containsKey(found.breach().property()))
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
            Suspect.offer(outcome, suspects);
          }
        });
    return scale[0];
  }

  /** Runs random trials for their violations alone. */
  void search(long trials) {
    Strategy random = random(trials);
    new TrialRunner(rig, lanesForGuesses())
        .run(
            LongStream.range(0, trials).mapToObj(random::plan).iterator(),
            false,
            (plan, trial, outcome) -> Suspect.offer(outcome, suspects));
  }

  void shrinkAndConfirm(Property property) {
    progress.report(0, 0, "shrinking the violation of " + property.label());
    Suspect suspect = requireNonNull(suspects.get(property));
    evidence.confirm(Shrinker.shrink(suspect, rig, lanesForGuesses()));
  }

  /** The guesses of a campaign with one lane may share JVMs, since what they find runs alone. */
  private int lanesForGuesses() {
    return target.statics().reach() == StaticState.Reach.JVM ? 1 : Math.max(lanes, 500);
  }

  private Strategy random(long trials) {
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
                root, () -> sweep.branch(root, trial, outcome.steered(), outcome.overran())));
    // In the order of the roots, not of their endings, so that units are numbered alike everywhere.
    roots.stream().map(branchings::get).filter(Objects::nonNull).forEach(Runnable::run);
    return sweep;
  }

  private void follow(Strategy strategy, Course course) {
    // Trials that follow from others come a generation later, so a chunk of those is many batches.
    int perUnit = strategy.trialsPerUnit();
    course.run(
        strategy.units(),
        perUnit == 1 ? lanes : Math.max(1, 20L * lanes / perUnit),
        "(" + strategy.describe() + ") with " + rig.crashes().describe(),
        () -> new Tally(target, rig.crashes().budget()),
        (units, more, tally) -> runChunk(units.mapToObj(strategy::plan).iterator(), more, tally),
        () -> suspects.values().forEach(evidence::saveForNow));
  }

  private @Nullable String runChunk(Iterator<Strategy.Plan> plans, boolean more, Tally tally) {
    long killsBefore = runner.kills();
    try {
      runner.run(
          plans,
          more,
          (plan, trial, outcome) -> {
            plan.verify(trial.entries());
            tally.add(outcome);
            Suspect.offer(outcome, suspects);
          });
      return runner.hang();
    } finally {
      tally.addKills(runner.kills() - killsBefore);
    }
  }
}
