package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.LifeLengths;
import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.trial.FreeBatch;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trials of the strategy {@code free}. */
public final class FreeCampaign {
  /** How many step-controlled trials look for a schedule that breaks what a free one broke. */
  private static final int SEARCH_TRIALS = 2_000;

  private final LoadedScenario target;
  private final TrialContext context;
  private final ViolationConfirmer confirmer;
  private final Function<List<Entry>, @Nullable Violation> history;
  private final Map<Violation.Group, Counterexample> scheduled = new TreeMap<>();
  private final Campaign controlled;

  /**
   * Sets the campaign up.
   *
   * @param context for the free trials
   * @param stepContext for trials under step control, which size the others and find schedules
   * @param history finds what only a search of a whole history can
   */
  public FreeCampaign(
      LoadedScenario target,
      TrialContext context,
      TrialContext stepContext,
      ViolationConfirmer confirmer,
      Function<List<Entry>, @Nullable Violation> history) {
    this.target = target;
    this.context = context;
    this.confirmer = confirmer;
    this.history = history;
    controlled = new Campaign(target, stepContext, confirmer, Progress.NONE, scheduled);
  }

  public void run(CheckpointedRun checkpoints, ResultBuilder builder) {
    Scenario.Sampling sampling = target.scenario().sampling();
    int lanes = LaneCount.of(target, true);
    try {
      LifeLengths lengths = controlled.baseline();
      checkpoints.run(
          checkpoints.trials(),
          lanes,
          "(free"
              + (sampling.pauses() ? ", with pauses" : "")
              + ", seed "
              + sampling.seed()
              + ") with "
              + context.crashes().describe(),
          () -> new CountsBuilder(target, context.crashes().budget()),
          (units, more, chunkCounts) -> {
            runBatch(units.toArray(), lengths, lanes > 1, chunkCounts, builder);
            return null;
          },
          () -> {});
    } catch (InconclusiveException e) {
      builder.leaveOpen(e.getMessage());
    }
    try {
      if (!scheduled
          .keySet()
          .containsAll(
              builder.result().broken().stream()
                  .map(property -> new Violation.Group(property, ""))
                  .toList())) {
        controlled.search(target.statics().reach() == StaticState.Reach.JVM ? 10 : SEARCH_TRIALS);
      }
    } catch (InconclusiveException e) {
      builder.note("the search for a schedule was cut short: " + e.getMessage());
    }
    // What the trials under step control broke is real too, whether or not a free one did.
    scheduled.keySet().forEach(controlled::shrinkAndConfirm);
  }

  private void runBatch(
      long[] trials,
      LifeLengths lengths,
      boolean reuse,
      CountsBuilder chunkCounts,
      ResultBuilder builder) {
    Scenario.Sampling sampling = target.scenario().sampling();
    List<List<Integer>> victims =
        LongStream.of(trials)
            .mapToObj(
                trial ->
                    RandomStrategy.drawVictims(
                        RandomStrategy.randomOf(sampling.seed(), trial),
                        context.processes(),
                        context.crashes()))
            .toList();
    FreeBatch batch =
        new FreeBatch(
            context,
            lengths,
            sampling.pauses(),
            RandomStrategy.randomOf(sampling.seed(), ~trials[0]),
            victims);
    try {
      batch.run(
          reuse,
          history,
          (outcome, withRegion) -> {
            chunkCounts.add(outcome);
            if (outcome.violation() != null && !builder.has(outcome.violation().property())) {
              confirmer.acceptFree(withRegion.get());
            }
          });
    } finally {
      chunkCounts.addKills(batch.kills());
      chunkCounts.addCrashesInside(batch.crashesInside());
    }
  }
}
