package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.trace.FileNotation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What some trials add up to. The order in which they come makes no difference. */
public final class CountsBuilder {
  private final boolean decides;
  private final int budget;
  private final String strategy;
  private final long seed;
  private final SortedMap<String, Long> outcomes = new TreeMap<>();
  private final Map<Counts.Spot, long[]> spots = new HashMap<>();
  private Runnable onTrial = () -> {};
  private long trials;
  private long crashes;
  private long fullBudget;
  private long kills;
  private long crashesInside;
  private long crashPoints;

  public CountsBuilder(LoadedScenario target, int budget) {
    this(
        target,
        budget,
        target.scenario().script() == null
            ? target.scenario().sampling().strategy().label()
            : "script");
  }

  /** Takes the word for how the trials are picked. */
  public CountsBuilder(LoadedScenario target, int budget, String strategy) {
    this.strategy = strategy;
    crashPoints = target.shape().files() ? 0 : -1;
    this.budget = budget;
    Scenario scenario = target.scenario();
    decides = target.shape().decides();

    seed = scenario.sampling().seed();
  }

  /** Calls {@code listener} after the first trial, and then now and again. */
  void onTrial(Runnable listener) {
    onTrial = listener;
  }

  public long trials() {
    return trials;
  }

  public void add(Outcome outcome) {
    add(outcome, 0);
  }

  /**
   * As above, for a trial that took its first {@code inherited} entries from another, which was
   * counted.
   */
  public void add(Outcome outcome, int inherited) {
    int own = countSteps(outcome.trace(), inherited);
    crashes += own;
    crashPoints += crashPoints >= 0 && own > 0 ? 1 : 0;
    fullBudget += own == budget ? 1 : 0;
    outcomes.merge(label(outcome), 1L, Long::sum);
    if (++trials % 100 == 1) {
      onTrial.run();
    }
  }

  public void addKills(long count) {
    kills += count;
  }

  void addCrashesInside(long count) {
    crashesInside += count;
  }

  public Counts counts() {
    Map<Counts.Spot, Counts.Hits> hits = new HashMap<>();
    spots.forEach((spot, pair) -> hits.put(spot, new Counts.Hits(pair[0], pair[1])));
    long inside = strategy.equals("free") ? crashesInside : -1;
    return new Counts(
        strategy,
        seed,
        trials,
        crashes,
        kills,
        fullBudget,
        inside,
        new TreeMap<>(outcomes),
        hits,
        crashPoints);
  }

  /** Returns the number of crashes. The audit is never killed, so its steps are not counted. */
  private int countSteps(Trace trace, int inherited) {
    long[][] latest = new long[trace.layout().processes()][];
    int own = 0;
    List<Entry> entries = trace.entries();
    int from = Math.max(0, inherited - 1);
    // The crash that ends those entries hits the last change before it.
    while (from > 0
        && !(entries.get(from) instanceof Entry.Step step && step.writes())
        && !(entries.get(from - 1) instanceof Entry.Crash)) {
      from--;
    }
    for (Entry entry : entries.subList(0, from)) {
      own += entry instanceof Entry.Crash ? 1 : 0;
    }
    for (int i = from; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry instanceof Entry.ObjectStep step
          && step.process() < latest.length
          && !strategy.equals("free")) {
        Counts.Spot spot = new Counts.Spot(step.site(), step.object(), step.operation());
        latest[step.process()] = spots.computeIfAbsent(spot, unseen -> new long[2]);
        latest[step.process()][0]++;
      } else if (entry instanceof Entry.FileStep step
          && step.writes()
          && step.process() < latest.length) {
        Counts.Spot spot =
            new Counts.Spot(
                step.site(), Steps.NO_OBJECT, null, FileNotation.label(step.action().type()));
        latest[step.process()] = spots.computeIfAbsent(spot, unseen -> new long[2]);
        latest[step.process()][0] += i < inherited ? 0 : 1;
      } else if (entry instanceof Entry.Crash crash) {
        own++;
        for (int p = 0; p < latest.length; p++) {
          if (crash.takes(p) && latest[p] != null) {
            latest[p][1]++;
            latest[p] = null;
          }
        }
      }
    }
    return own;
  }

  /**
   * Returns each process's decisions, like {@code 10 10} or {@code 10/20 -}, or else what broke.
   */
  private String label(Outcome outcome) {
    if (!decides) {
      return outcome.violation() == null ? "finished" : outcome.violation().group().label();
    }
    String[] columns = new String[outcome.trace().layout().processes()];
    Arrays.fill(columns, "-");
    for (Entry entry : outcome.trace().entries()) {
      if (entry instanceof Entry.Decided decided) {
        String before = columns[decided.process()];
        String value = Notation.value(decided.value());
        columns[decided.process()] =
            before.equals("-") || before.equals(value) ? value : before + "/" + value;
      }
    }
    return String.join(" ", columns);
  }
}
