package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.schedule.RandomStrategy;
import dev.ninelives.harness.internal.schedule.Scale;
import dev.ninelives.harness.internal.trial.FreeBatch;
import dev.ninelives.harness.internal.trial.Outcome;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trials of the strategy {@code free}. */
final class FreeCampaign {
  /** How many step-controlled trials look for a schedule that breaks what a free one broke. */
  private static final int SEARCH_TRIALS = 2_000;

  private final Target target;
  private final Rig rig;
  private final Campaign controlled;
  private final Progress progress;
  private final Tally tally;
  private final Map<Property, Outcome> found = new EnumMap<>(Property.class);
  private long kills;
  private long crashesInside;

  /** {@code controlled} is a campaign under step control, to size the trials and find schedules. */
  FreeCampaign(Target target, Rig rig, Campaign controlled, Progress progress) {
    this.target = target;
    this.rig = rig;
    this.controlled = controlled;
    this.progress = progress;
    tally = new Tally(rig.shape().decides(), rig.crashes().budget());
  }

  void run(Draft draft, Evidence evidence, Function<List<Entry>, @Nullable Breach> history) {
    Scenario.Sampling sampling = target.scenario().sampling();
    boolean complete = false;
    try {
      runTrials(sampling, history);
      complete = true;
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    }
    draft.count(tally.counts("free", sampling.seed(), kills, crashesInside));
    draft.cover(
        Text.count(tally.trials(), "trial")
            + " (free"
            + (sampling.pauses() ? ", with pauses" : "")
            + ", seed "
            + sampling.seed()
            + ") with "
            + rig.crashes().describe(),
        complete);
    Set<Property> scheduled = Set.of();
    try {
      scheduled =
          found.isEmpty()
              ? scheduled
              : controlled.search(
                  target.statics().reach() == StaticState.Reach.JVM ? 10 : SEARCH_TRIALS);
    } catch (BedFault e) {
      draft.note("the search for a schedule was cut short: " + e.getMessage());
    }
    for (Map.Entry<Property, Outcome> violation : found.entrySet()) {
      evidence.acceptFree(violation.getValue());
      if (scheduled.contains(violation.getKey())) {
        controlled.shrinkAndConfirm(violation.getKey(), evidence);
      }
    }
  }

  private void runTrials(
      Scenario.Sampling sampling, Function<List<Entry>, @Nullable Breach> history) {
    Scale scale = controlled.pilot();
    int lanes = LaneCount.of(target, rig.crashes(), true);
    for (long first = 0; first < sampling.trials(); first += lanes) {
      List<List<Integer>> victims =
          LongStream.range(first, Math.min(sampling.trials(), first + lanes))
              .mapToObj(
                  trial ->
                      RandomStrategy.drawVictims(
                          RandomStrategy.randomOf(sampling.seed(), trial),
                          rig.processes(),
                          rig.crashes()))
              .toList();
      FreeBatch batch =
          new FreeBatch(
              rig,
              scale,
              sampling.pauses(),
              RandomStrategy.randomOf(sampling.seed(), ~first),
              victims);
      try {
        batch.run(lanes > 1, history, this::accept);
      } finally {
        kills += batch.kills();
        crashesInside += batch.crashesInside();
      }
      progress.report(tally.trials(), sampling.trials(), Text.count(tally.trials(), "trial"));
    }
  }

  private void accept(Outcome outcome, Supplier<Outcome> withRegion) {
    tally.add(outcome);
    if (outcome.breach() != null) {
      found.computeIfAbsent(outcome.breach().property(), first -> withRegion.get());
    }
  }
}
