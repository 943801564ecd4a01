package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.objects.internal.Layout;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What became of one scenario.
 *
 * @param about which scenario
 * @param covered what was tried, in words
 * @param violations at most one for each property, or for a file workload one for each cause
 * @param complete whether all of that was done
 * @param reason why something is left open, or null
 * @param counts what {@code run} counted, or null
 * @param search what {@code explore} counted, or null
 * @param layout the objects, or null if the constructor was never seen to run
 * @param notes remarks for the user
 * @param seconds how long it took
 */
public record Result(
    About about,
    String covered,
    List<Finding> violations,
    boolean complete,
    @Nullable String reason,
    @Nullable Counts counts,
    @Nullable Search search,
    @Nullable Layout layout,
    List<String> notes,
    double seconds) {
  /** Why an {@linkplain #isEmptyShard empty shard} has no verdict. */
  public static final String EMPTY_SHARD = "no trial falls to this shard";

  /**
   * A scenario, as reports name it.
   *
   * @param file its file, as it was given
   * @param name the file's stem, with the combination
   * @param combination the value of each key that listed several
   * @param expectation how it should end
   * @param properties those in force that the code could break
   * @param sources the text of each source file that was compiled, by its name
   * @param image the image of the workers' containers, or null on the local backend
   * @param disk what its power losses can do to files
   */
  public record About(
      String file,
      String name,
      Map<String, String> combination,
      Expectation expectation,
      Set<Property> properties,
      SortedMap<String, String> sources,
      @Nullable String image,
      Disk disk) {
    /** Says where workers run, in words. */
    public String backend() {
      return image == null ? "local" : "container, image " + image;
    }
  }

  /**
   * The figures of a search.
   *
   * @param states how many it reached
   * @param depth every execution of up to this many events was checked
   * @param mostSteps the most steps that any life can take, where that is known
   */
  public record Search(long states, int depth, OptionalInt mostSteps) {}

  /** Returns the properties that count as broken. */
  public Set<Property> broken() {
    Set<Property> broken = EnumSet.noneOf(Property.class);
    violations.stream().filter(Finding::counts).forEach(v -> broken.add(v.violation().property()));
    return broken;
  }

  public Verdict verdict() {
    if (!broken().isEmpty()) {
      return Verdict.FAIL;
    }
    return isSettled() && !isEmptyShard() ? Verdict.PASS : Verdict.UNKNOWN;
  }

  /** A shard with no trial to run shows nothing, and yet leaves nothing open for the merge. */
  public boolean isEmptyShard() {
    return about.expectation().partial()
        && counts != null
        && counts.trials() == 0
        && violations.isEmpty()
        && isSettled();
  }

  /**
   * Returns in how many trials of a file workload a finding's cause came up, or -1 for other code.
   */
  public long trialsWith(Finding finding) {
    return counts == null || !counts.ofFiles()
        ? -1
        : counts.outcomes().getOrDefault(finding.violation().group().label(), 1L);
  }

  /** As {@link #trialsWith}, but the explorer's run without a crash is no crash point. */
  public long crashPointsWith(Finding finding) {
    if (counts == null || !counts.ofFiles()) {
      return -1;
    }
    boolean countsFirstRun =
        counts.strategy().equals("explore") && finding.trace().lastCrash() == null;
    return Math.min(counts.crashPoints(), trialsWith(finding) - (countsFirstRun ? 1 : 0));
  }

  /** Says whether it has the counts of a file workload. */
  public boolean ofFiles() {
    return counts != null && counts.ofFiles();
  }

  /** Returns how many crash states of a file workload were recovered and audited, or else 0. */
  public long crashPoints() {
    return counts == null ? 0 : Math.max(0, counts.crashPoints());
  }

  public Expectation.Standing standing() {
    return about.expectation().standing(broken(), isSettled());
  }

  /** Returns the same with one more thing left open. */
  public Result leftOpen(String why) {
    String reasons = reason == null ? why : reason + "; " + why;
    return new Result(
        about, covered, violations, false, reasons, counts, search, layout, notes, seconds);
  }

  public Result withCounts(@Nullable Counts other) {
    return new Result(
        about, covered, violations, complete, reason, other, search, layout, notes, seconds);
  }

  private boolean isSettled() {
    return complete && reason == null && violations.stream().allMatch(Finding::counts);
  }
}
