package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The strategy {@code random} for a file workload. A trial draws its deviations from those that the
 * base runs show: first a kind, and then one of that kind, so that a rare step is as likely as a
 * loop.
 */
final class FileRandom implements Strategy {
  private final long trials;
  private final Scenario.Sampling sampling;
  private final CrashModel crashes;
  private final PowerLosses power;
  private final List<Choices> choices = new ArrayList<>();

  private record Choices(
      List<Integer> order,
      List<List<Candidates.Candidate>> crashes,
      List<List<Candidates.Candidate>> switches) {}

  FileRandom(
      List<BaseRun> runs, Scenario scenario, CrashModel crashes, PowerLosses power, long trials) {
    this.power = power;
    this.trials = trials;
    this.crashes = crashes;
    sampling = scenario.sampling();
    int processes = scenario.processes();
    Conflicts conflicts = BaseRun.conflicts(runs);
    SplittableRandom random = new SplittableRandom(sampling.seed());
    for (BaseRun run : runs) {
      choices.add(
          new Choices(
              run.order(),
              Candidates.byKind(power.candidates(run.entries(), 0, conflicts, true), random),
              Candidates.byKind(
                  Candidates.switches(run.entries(), 0, processes, crashes, conflicts), random)));
    }
  }

  @Override
  public long units() {
    return trials;
  }

  @Override
  public Plan plan(long unit) {
    SplittableRandom random = RandomStrategy.randomOf(sampling.seed(), unit);
    Choices own = choices.get(random.nextInt(choices.size()));
    List<Candidates.Candidate> drawn = new ArrayList<>();
    int planned =
        unit == 0
            ? 0
            : crashes.budget() > 0 && random.nextInt(5) == 0
                ? random.nextInt(crashes.budget()) + (own.order.size() == 1 ? 1 : 0)
                : crashes.budget();
    for (int k = 0; k < planned && !own.crashes.isEmpty(); k++) {
      drawn.add(draw(own.crashes, random));
    }
    for (int k = own.switches.isEmpty() ? 0 : random.nextInt(4); k > 0; k--) {
      drawn.add(draw(choices.get(random.nextInt(choices.size())).switches, own.switches, random));
    }
    Candidates.shuffle(drawn, random);
    List<Deviation> deviations = inOrder(drawn, random);
    return () -> power.onKills(new DeviationScheduler(own.order, deviations), unit);
  }

  private static Candidates.Candidate draw(
      List<List<Candidates.Candidate>> kinds,
      List<List<Candidates.Candidate>> otherwise,
      SplittableRandom random) {
    return draw(kinds.isEmpty() ? otherwise : kinds, random);
  }

  private static Candidates.Candidate draw(
      List<List<Candidates.Candidate>> kinds, SplittableRandom random) {
    List<Candidates.Candidate> kind = kinds.get(random.nextInt(kinds.size()));
    return kind.get(random.nextInt(kind.size()));
  }

  /**
   * No base run shows a recovery, so a deviation in one comes after a random count of its writes.
   */
  private List<Deviation> inOrder(List<Candidates.Candidate> drawn, SplittableRandom random) {
    List<Deviation> deviations = new ArrayList<>();
    Map<Integer, Integer> reached = new HashMap<>();
    Set<Integer> killed = new HashSet<>();
    for (Candidates.Candidate candidate : drawn) {
      Deviation next = candidate.deviation();
      int process = next.process();
      int before = reached.getOrDefault(process, 0);
      boolean recovers = killed.contains(process) || killed.contains(Entry.ALL);
      Position at =
          recovers || next.at().writes() < before
              ? new Position(
                  before + random.nextInt(1 << random.nextInt(8)) + random.nextInt(2),
                  random.nextBoolean() ? 0 : Order.BEFORE_A_WRITE,
                  1)
              : next.at();
      if (next instanceof Deviation.Switch change) {
        deviations.add(
            new Deviation.Switch(
                process, at, change.next(), sampling.pauses() && random.nextBoolean()));
      } else if (next instanceof Deviation.Crash kill
          && (killed.add(kill.crash().process()) || crashes.restart())) {
        deviations.add(
            new Deviation.Crash(
                process,
                at,
                at.equals(kill.at()) ? kill.tornBytes() : 0,
                kill.crash(),
                kill.recoverFirst()));
      }
      reached.put(process, at.writes());
    }
    return deviations;
  }

  @Override
  public String describe() {
    return "random"
        + (sampling.pauses() ? ", with pauses" : "")
        + ", seed "
        + sampling.seed()
        + power.describe(false);
  }
}
