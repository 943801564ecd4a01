package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@link Result} in the making. Whatever cuts the work short, what it has so far is kept. */
public final class ResultBuilder {
  private final long startNanos = System.nanoTime();
  private final Scenario scenario;
  private final Map<Violation.Group, Finding> violations = new TreeMap<>();
  private final Set<String> reasons = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable LoadedScenario target;
  private String covered = "nothing";
  private boolean partial;
  private double earlierSeconds;
  private boolean complete;
  private @Nullable Counts counts;
  private Result.@Nullable Search search;

  public ResultBuilder(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Starts the result of a target, which may be {@code partial}: that of one shard. */
  public ResultBuilder(LoadedScenario target, boolean partial) {
    this(target.scenario());
    this.target = target;
    this.partial = partial;
  }

  /** Returns how long the work has taken, over all runs of a campaign that was resumed. */
  double seconds() {
    return earlierSeconds + (System.nanoTime() - startNanos) / 1e9;
  }

  void addEarlierSeconds(double seconds) {
    earlierSeconds += seconds;
  }

  boolean has(Property property) {
    return violations.containsKey(new Violation.Group(property, ""));
  }

  public long startNanos() {
    return startNanos;
  }

  public void cover(String what, boolean all) {
    covered = what;
    complete = all;
  }

  public void count(Counts figures) {
    counts = figures;
  }

  public void count(Result.Search figures) {
    search = figures;
  }

  /** Adds a violation. Of two in one group, the later stays unless it is in doubt. */
  void add(Finding finding) {
    violations.merge(
        finding.violation().group(),
        finding,
        (earlier, later) -> later.counts() || !earlier.counts() ? later : earlier);
  }

  /** Takes back the violations of some properties, and says whether there were any. */
  public boolean withdraw(Set<Property> properties) {
    return violations.keySet().removeIf(group -> properties.contains(group.property()));
  }

  public void note(String note) {
    notes.add(note);
  }

  public void leaveOpen(@Nullable String reason) {
    if (reason != null) {
      reasons.add(reason);
    }
  }

  public Result result() {
    return new Result(
        new Result.About(
            scenario.file().toString(),
            scenario.name(),
            scenario.combination(),
            new Expectation(
                scenario.expectation().property(), scenario.expectation().only(), partial),
            target == null ? scenario.properties() : target.breakable(),
            target == null ? new TreeMap<>() : target.sources(),
            scenario.hosting().imageInUse(),
            scenario.crashes().disk()),
        covered,
        List.copyOf(violations.values()),
        complete,
        reasons.isEmpty() ? null : String.join("; ", reasons),
        counts,
        search,
        target == null ? null : target.shape().layout(),
        List.copyOf(notes),
        seconds());
  }
}
