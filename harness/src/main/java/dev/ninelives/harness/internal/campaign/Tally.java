package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.check.Breach;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.result.Counts;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.harness.internal.trial.Outcome;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the trials of a campaign add up to. The order in which they come makes no difference. */
public final class Tally {
  private static final int MOST_OUTCOMES = 10_000;

  private final boolean decides;
  private final int budget;
  private final SortedMap<String, Long> outcomes = new TreeMap<>();
  private final Map<Counts.Spot, long[]> spots = new HashMap<>();
  private final Map<Property, Suspect> suspects = new EnumMap<>(Property.class);
  private long trials;
  private long crashes;
  private long fullBudget;

  Tally(boolean decides, int budget) {
    this.decides = decides;
    this.budget = budget;
  }

  long trials() {
    return trials;
  }

  /** Returns the best trial found for each broken property. */
  Map<Property, Suspect> suspects() {
    return suspects;
  }

  void add(Outcome outcome) {
    trials++;
    int own = countSteps(outcome.trace());
    crashes += own;
    fullBudget += own == budget ? 1 : 0;
    String label = label(outcome);
    outcomes.merge(
        outcomes.size() < MOST_OUTCOMES || outcomes.containsKey(label) ? label : "other",
        1L,
        Long::sum);
  }

  /** Keeps a violation if it is the best so far for its property. */
  void offer(Outcome outcome) {
    Breach breach = outcome.breach();
    Suspect best = breach == null ? null : suspects.get(breach.property());
    if (breach != null && (best == null || outcome.trace().events() <= best.events())) {
      suspects.merge(breach.property(), Suspect.of(outcome), Suspect::better);
    }
  }

  Counts counts(String strategy, long seed, long kills, long crashesInside) {
    Map<Counts.Spot, Counts.Hits> hits = new HashMap<>();
    spots.forEach((spot, pair) -> hits.put(spot, new Counts.Hits(pair[0], pair[1])));
    return new Counts(
        strategy,
        seed,
        trials,
        crashes,
        kills,
        fullBudget,
        crashesInside,
        new TreeMap<>(outcomes),
        hits);
  }

  /** Returns the number of crashes. */
  private int countSteps(Trace trace) {
    long[][] latest = new long[trace.layout().processes() + 1][];
    int own = 0;
    for (Entry entry : trace.entries()) {
      if (entry instanceof Entry.Step step) {
        Counts.Spot spot = new Counts.Spot(step.site(), step.object(), step.operation());
        latest[step.process()] = spots.computeIfAbsent(spot, unseen -> new long[2]);
        latest[step.process()][0]++;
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
      return outcome.breach() == null ? "finished" : outcome.breach().property().label();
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
