package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.BaselineScheduler;
import dev.ninelives.harness.internal.campaign.strategy.GuidedStrategy;
import dev.ninelives.harness.internal.campaign.strategy.LifeLengths;
import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.SweepStrategy;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.explore.Cover;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.StaticState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trials of one strategy under step control, and the best violation of each property. */
public final class Campaign {
  private static final int MOST_STARTED_AHEAD = 6;

  // Past these, running a generation twice costs more than starting its JVMs.
  private static final int MOST_STEPS_OF_SHORT_TRIAL = 100;
  private static final long LONGEST_GENERATION_NANOS = 1_000_000_000;

  private final LoadedScenario target;
  private final TrialContext context;
  private final ViolationConfirmer confirmer;
  private final Progress progress;
  private final Map<Violation.Group, Counterexample> counterexamples;
  private final TrialRunner runner;
  private final int lanes;
  private boolean shortTrials;

  /** Adds what it finds to {@code counterexamples}. */
  public Campaign(
      LoadedScenario target,
      TrialContext context,
      ViolationConfirmer confirmer,
      Progress progress,
      Map<Violation.Group, Counterexample> counterexamples) {
    this.target = target;
    this.context = context;
    this.confirmer = confirmer;
    this.progress = progress;
    this.counterexamples = counterexamples;
    lanes = LaneCount.of(target, false);
    runner = new TrialRunner(context, lanes);
  }

  /** Runs the scenario's strategy, and confirms what it finds, also if it is cut short. */
  public void run(CheckpointedRun checkpoints, ResultBuilder builder) {
    List<SearchResult.Counterexample> explored = new ArrayList<>();
    try {
      switch (target.scenario().sampling().strategy()) {
        case SWEEP -> follow(sweep(), checkpoints);
        case COVER -> {
          try (Cover cover =
              new Cover(target.job(context.crashes(), Job.Goal.KEEP_GOING), progress)) {
            explored.addAll(cover.findings().violations());
            follow(new CoverStrategy(cover), checkpoints);
          }
        }
        case RANDOM -> follow(random(checkpoints.trials(), checkpoints.isGuided()), checkpoints);
        case FREE -> throw new IllegalStateException("free trials have no step control");
      }
    } catch (InconclusiveException e) {
      builder.leaveOpen(e.getMessage());
    }
    builder.leaveOpen(runner.hang());
    counterexamples.keySet().forEach(this::shrinkAndConfirm);
    // A loop may lie on the covered transitions without any one trial staying in it.
    explored.stream()
        .filter(found -> !counterexamples.containsKey(found.violation().group()))
        .forEach(confirmer::confirmExplored);
  }

  /** Returns how long the subject's lives are. A violation on the way is kept like any other. */
  LifeLengths baseline() {
    LifeLengths[] scale = {new LifeLengths(1, 1, 1)};
    context
        .workers()
        .startAhead(
            Math.min(
                context.processes()
                    + context.crashes().budget()
                    + (context.shape().audits() ? 1 : 0),
                MOST_STARTED_AHEAD),
            lanes > 1);
    runner.run(
        List.<Strategy.Plan>of(BaselineScheduler::new).iterator(),
        false,
        (plan, trial, outcome) -> {
          scale[0] = LifeLengths.of(trial);
          if (!context.crashes().firstAccess()) {
            Counterexample.offer(outcome, counterexamples);
          }
        });
    shortTrials =
        lanes >= 2 * GuidedStrategy.GENERATION
            && !context.isolated()
            && scale[0].steps() <= MOST_STEPS_OF_SHORT_TRIAL;
    return scale[0];
  }

  /** Runs random trials for their violations alone. */
  void search(long trials) {
    Strategy random = random(trials, false);
    new TrialRunner(context, lanesForGuesses())
        .run(
            LongStream.range(0, trials).mapToObj(random::plan).iterator(),
            false,
            (plan, trial, outcome) -> Counterexample.offer(outcome, counterexamples));
  }

  void shrinkAndConfirm(Violation.Group group) {
    progress.report(0, 0, "shrinking the violation of " + group.label());
    Counterexample counterexample = requireNonNull(counterexamples.get(group));
    // The JVMs of the confirmation start meanwhile.
    int crashes = counterexample.script().victims().size();
    int lives = context.processes() + crashes + (context.shape().audits() ? 1 : 0);
    context.workers().startAhead(Math.min(lives, MOST_STARTED_AHEAD), false);
    confirmer.confirm(Shrinker.shrink(counterexample, context, lanesForGuesses()));
  }

  /** The guesses of a campaign with one lane may share JVMs, since what they find runs alone. */
  private int lanesForGuesses() {
    return target.statics().reach() == StaticState.Reach.JVM ? 1 : Math.max(lanes, 500);
  }

  private Strategy random(long trials, boolean guided) {
    long seed = target.scenario().sampling().seed();
    return guided
        ? new GuidedStrategy(trials, seed, context.processes(), context.crashes(), baseline())
        : new RandomStrategy(trials, seed, context.processes(), context.crashes(), baseline());
  }

  private Strategy sweep() {
    SweepStrategy sweep =
        new SweepStrategy(
            context.processes(),
            context.crashes(),
            baseline(),
            context.shape().recovers() || target.code().numbersLives(),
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

  private void follow(Strategy strategy, CheckpointedRun checkpoints) {
    // Trials that follow from others come a generation later, so a chunk of those is many batches.
    int perUnit = strategy.trialsPerUnit();
    checkpoints.run(
        strategy.units(),
        perUnit == 1 ? lanes : Math.max(1, 20L * lanes / perUnit),
        "(" + strategy.describe() + ") with " + context.crashes().describe(),
        () -> new CountsBuilder(target, context.crashes().budget()),
        (units, more, counts) -> runChunk(strategy, units, more, counts),
        () -> counterexamples.values().forEach(confirmer::saveForNow));
  }

  private @Nullable String runChunk(
      Strategy strategy, LongStream units, boolean more, CountsBuilder counts) {
    NavigableMap<Long, List<Long>> generations =
        units
            .boxed()
            .collect(Collectors.groupingBy(strategy::pilotsOf, TreeMap::new, Collectors.toList()));
    List<Long> uncounted = new ArrayList<>();
    while (!generations.isEmpty()) {
      List<Long> own = generations.pollFirstEntry().getValue();
      List<Strategy.Plan> pilots = strategy.missingPilots(own.get(0));
      while (!pilots.isEmpty()) {
        runner.run(pilots.iterator(), true, (plan, trial, outcome) -> {});
        pilots = strategy.missingPilots(own.get(0));
      }
      uncounted.addAll(own);
      if (generations.isEmpty()
          || !learnWithoutKills(own.stream().map(strategy::plan).iterator())) {
        runCounted(
            uncounted.stream().map(strategy::plan).iterator(),
            more || !generations.isEmpty(),
            counts);
        uncounted.clear();
      }
    }
    return runner.hang();
  }

  /**
   * Runs pilots only for what they teach, and says whether it has. They can then have their kills
   * in one batch with the next generation, which saves that generation's JVMs. That pays while
   * trials are short, and a violation must not wait for it. Either way the same trials are counted.
   */
  private boolean learnWithoutKills(Iterator<Strategy.Plan> pilots) {
    if (!shortTrials) {
      return false;
    }
    long startNanos = System.nanoTime();
    TrialRunner withoutKills = TrialRunner.forGuesses(context, lanes);
    withoutKills.run(
        pilots,
        false,
        withoutKills::hasLostWorker,
        (plan, trial, outcome) -> shortTrials &= outcome.violation() == null);
    shortTrials &=
        !withoutKills.hasLostWorker() && System.nanoTime() - startNanos < LONGEST_GENERATION_NANOS;
    return shortTrials;
  }

  private void runCounted(Iterator<Strategy.Plan> plans, boolean more, CountsBuilder counts) {
    long killsBefore = runner.kills();
    try {
      runner.run(
          plans,
          more,
          (plan, trial, outcome) -> {
            plan.verify(trial.entries());
            counts.add(outcome);
            Counterexample.offer(outcome, counterexamples);
          });
    } finally {
      counts.addKills(runner.kills() - killsBefore);
    }
  }
}
