package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.ledger.Suspect;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.schedule.RandomStrategy;
import dev.ninelives.harness.internal.schedule.Scale;
import dev.ninelives.harness.internal.trial.FreeBatch;
import dev.ninelives.harness.internal.trial.Rig;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The trials of the strategy {@code free}. */
final class FreeCampaign {
  /** How many step-controlled trials look for a schedule that breaks what a free one broke. */
  private static final int SEARCH_TRIALS = 2_000;

  private final Target target;
  private final Rig rig;
  private final Evidence evidence;
  private final Function<List<Entry>, @Nullable Breach> history;
  private final Map<Property, Suspect> scheduled = new EnumMap<>(Property.class);
  private final Campaign controlled;

  /**
   * Sets the campaign up.
   *
   * @param rig for the free trials
   * @param stepRig for trials under step control, which size the others and find schedules
   * @param history finds what only a search of a whole history can
   */
  FreeCampaign(
      Target target,
      Rig rig,
      Rig stepRig,
      Evidence evidence,
      Function<List<Entry>, @Nullable Breach> history) {
    this.target = target;
    this.rig = rig;
    this.evidence = evidence;
    this.history = history;
    controlled = new Campaign(target, stepRig, evidence, Progress.NONE, scheduled);
  }

  void run(Course course, Draft draft) {
    Scenario.Sampling sampling = target.scenario().sampling();
    int lanes = LaneCount.of(target, true);
    try {
      Scale scale = controlled.pilot();
      course.run(
          course.trials(),
          lanes,
          "(free"
              + (sampling.pauses() ? ", with pauses" : "")
              + ", seed "
              + sampling.seed()
              + ") with "
              + rig.crashes().describe(),
          () -> new Tally(target, rig.crashes().budget()),
          (units, more, tally) -> {
            runBatch(units.toArray(), scale, lanes > 1, tally, draft);
            return null;
          },
          () -> {});
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    }
    try {
      if (!scheduled.keySet().containsAll(draft.result().broken())) {
        controlled.search(target.statics().reach() == StaticState.Reach.JVM ? 10 : SEARCH_TRIALS);
      }
    } catch (BedFault e) {
      draft.note("the search for a schedule was cut short: " + e.getMessage());
    }
    // What the trials under step control broke is real too, whether or not a free one did.
    scheduled.keySet().forEach(controlled::shrinkAndConfirm);
  }

  private void runBatch(long[] trials, Scale scale, boolean reuse, Tally tally, Draft draft) {
    Scenario.Sampling sampling = target.scenario().sampling();
    List<List<Integer>> victims =
        LongStream.of(trials)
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
            RandomStrategy.randomOf(sampling.seed(), ~trials[0]),
            victims);
    try {
      batch.run(
          reuse,
          history,
          (outcome, withRegion) -> {
            tally.add(outcome);
            if (outcome.breach() != null && !draft.has(outcome.breach().property())) {
              evidence.acceptFree(withRegion.get());
            }
          });
    } finally {
      tally.addKills(batch.kills());
      tally.addCrashesInside(batch.crashesInside());
    }
  }
}
