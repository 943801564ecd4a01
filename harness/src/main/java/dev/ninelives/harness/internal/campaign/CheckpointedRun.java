package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.ledger.Ledger;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.campaign.strategy.GuidedStrategy;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.runner.internal.worker.FlatHeap;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a campaign through its shard of the units, a chunk at a time, and keeps its ledger. The
 * ledger counts whole chunks only, so a resumed campaign runs no trial twice and misses none.
 */
public final class CheckpointedRun {
  private static final long SAVE_EVERY_NANOS = 1_000_000_000L;

  private static final long UNITS_WORTH_THEIR_JVMS = 300;

  /** With the next chunk, which is four times as long, that is one generation of random trials. */
  private static final long UNITS_FOR_AN_EASY_BUG = GuidedStrategy.GENERATION / 5;

  /** The launcher sets this. The heap of a user's test JVM is not ours to collect. */
  private static final boolean IN_OWN_JVM = System.getProperty("ninelives.command") != null;

  private final LoadedScenario target;
  private final CampaignOptions how;
  private final ScenarioOutput output;
  private final ResultBuilder builder;
  private final Progress progress;
  private final String fingerprint;
  private final boolean guided;
  private final Map<Violation.Group, Counterexample> counterexamples = new TreeMap<>();
  private @Nullable Counts counted;
  private long unitsDone;
  private int percentDone;
  private String scope = "";
  private long savedNanos = System.nanoTime();

  /** Runs some units. */
  public interface Chunk {
    /**
     * Counts their trials in {@code counts}, and returns why one has no verdict, or null.
     *
     * @param more whether other units are likely to follow
     */
    @Nullable String run(LongStream units, boolean more, CountsBuilder counts);
  }

  /** Picks up the ledger in the output folder, if the campaign is to be resumed and has one. */
  public CheckpointedRun(
      LoadedScenario target,
      CampaignOptions how,
      ScenarioOutput output,
      ResultBuilder builder,
      Progress progress) {
    this.target = target;
    this.how = how;
    this.output = output;
    this.builder = builder;
    this.progress = progress;
    boolean resumes = how.resume() && target.scenario().script() == null;
    Ledger earlier =
        resumes && Files.exists(output.folder().resolve(Ledger.FILE))
            ? Ledger.read(output.folder())
            : null;
    String unguided = Fingerprints.of(target, how.length() != null);
    String fresh = Fingerprints.ofNewCampaign(target, how.length() != null);
    if (earlier != null) {
      fingerprint = earlier.fingerprint().equals(unguided) ? unguided : fresh;
    } else if (resumes && how.share().isShard() && !fresh.equals(unguided)) {
      // A shard that had not begun must run the trials of those that had.
      fingerprint =
          Shards.fingerprintBeside(output.folder(), how.share(), List.of(unguided, fresh))
              .orElse(fresh);
    } else {
      fingerprint = fresh;
    }
    guided = !fingerprint.equals(unguided);
    if (earlier != null) {
      resume(earlier);
    }
  }

  private void resume(Ledger ledger) {
    if (!ledger.fingerprint().equals(fingerprint)) {
      throw new BadInputException(
          "--resume",
          output.folder()
              + " holds a campaign with other code or keys; run without --resume, or give another --out");
    }
    unitsDone = ledger.unitsDone();
    percentDone = ledger.percentDone();
    scope = ledger.scope();
    counted = ledger.result().counts();
    counterexamples.putAll(ledger.counterexamples());
    ledger.result().violations().stream().filter(Finding::counts).forEach(builder::add);
    output.adopt(ledger.files());
    builder.addEarlierSeconds(ledger.result().seconds());
    report(counted, false);
  }

  /** Returns the best trial so far of each broken property. */
  public Map<Violation.Group, Counterexample> counterexamples() {
    return counterexamples;
  }

  /** Returns how many trials a strategy that could go on for ever is to have. */
  public long trials() {
    return how.length() == null ? target.scenario().sampling().trials() : Long.MAX_VALUE;
  }

  /**
   * Says whether {@code random} learns from pilots. A campaign of release 0.1.0 goes on without.
   */
  public boolean isGuided() {
    return guided;
  }

  /** Says whether the one trial of a script falls to this shard. */
  public boolean hasFirstUnit() {
    return how.share().unitsOf(1) > 0;
  }

  /**
   * Runs the units that are left, and leaves the counts in the result however that ends.
   *
   * @param units how many the whole campaign has, or {@link Long#MAX_VALUE}
   * @param words how the trials are picked
   * @param afterChunk saves what should outlast a SIGKILL of the command
   */
  public void run(
      long units,
      long chunkUnits,
      String words,
      Supplier<CountsBuilder> tallies,
      Chunk chunk,
      Runnable afterChunk) {
    scope = words;
    long own = how.share().unitsOf(units);
    Counts seen = counted == null ? tallies.get().counts() : counted;
    boolean allJudged = true;
    long next = unitsDone;
    long leastUnits = leastUnits(chunkUnits);
    long size = leastUnits;
    while (next < own && !(next > 0 && isTimeUp()) && !hasFailedFast()) {
      long end = next + Math.min(size, own - next);
      double secondsBefore = builder.seconds();
      CountsBuilder counts = tallies.get();
      watch(counts, seen.trials(), next, units == Long.MAX_VALUE ? 0 : own, chunkUnits);
      try {
        String open =
            chunk.run(LongStream.range(next, end).map(how.share()::unit), end < own, counts);
        builder.leaveOpen(open);
        allJudged &= open == null;
      } finally {
        seen = seen.plus(counts.counts());
        report(seen, false);
      }
      size = Math.min(4 * size, unitsInTimeLeft(end - next, secondsBefore));
      size = Math.max(leastUnits, Math.min(size, chunkUnits));
      next = end;
      if (IN_OWN_JVM) {
        FlatHeap.betweenBatches();
      }
      if (allJudged) {
        counted = seen;
        unitsDone = next;
        percentDone = percent(next, own);
      }
      if (System.nanoTime() - savedNanos > SAVE_EVERY_NANOS && next < own) {
        afterChunk.run();
        save(builder.result());
      }
    }
    boolean complete = next == own || units == Long.MAX_VALUE;
    if (!complete && !hasFailedFast()) {
      builder.leaveOpen("the time of --for ran out before all trials had run");
    }
    report(seen, complete);
  }

  /** Forgets all that the trials so far have shown, so that they run again. */
  public void restart() {
    counterexamples.clear();
    counted = null;
    unitsDone = 0;
  }

  /** Writes the ledger. It has the result's verdict, and the counts of whole chunks. */
  public void save(Result result) {
    // A campaign that was cut short has also counted a part of a chunk, which will run again.
    boolean recount = !scope.isEmpty() && (counted != null || !result.complete());
    new Ledger(
            fingerprint,
            how.share(),
            how.position(),
            unitsDone,
            percentDone,
            scope,
            recount ? result.withCounts(counted) : result,
            counterexamples,
            output.written())
        .write(output);
    savedNanos = System.nanoTime();
  }

  private void watch(
      CountsBuilder counts, long trialsBefore, long unitsBefore, long units, long chunkUnits) {
    Duration length = how.length();
    counts.onTrial(
        () -> {
          String status = Text.count(trialsBefore + counts.trials(), "trial");
          if (length != null && units == 0) {
            progress.report((long) (builder.seconds() * 1000), length.toMillis(), status);
          } else {
            progress.report(unitsBefore + Math.min(counts.trials(), chunkUnits - 1), units, status);
          }
        });
  }

  private boolean hasFailedFast() {
    Set<Property> found = new HashSet<>();
    counterexamples.keySet().forEach(group -> found.add(group.property()));
    found.addAll(builder.result().broken());
    return how.failFast()
        && target.scenario().expectation().standing(found, false) != Expectation.Standing.OPEN;
  }

  /** Small chunks come first where an easy bug, or the clock, may end the campaign. */
  private long leastUnits(long chunkUnits) {
    if (how.failFast()) {
      return Math.max(1, Math.min(chunkUnits / 16, UNITS_FOR_AN_EASY_BUG));
    }
    return how.length() == null ? chunkUnits : Math.min(chunkUnits, UNITS_WORTH_THEIR_JVMS);
  }

  /** Guesses how many units would use up the time, from a chunk that has just ended. */
  private long unitsInTimeLeft(long chunkUnits, double chunkStartSeconds) {
    if (how.length() == null) {
      return Long.MAX_VALUE;
    }
    double now = builder.seconds();
    double left = how.length().toMillis() / 1000.0 - now;
    return (long) (chunkUnits * left / (now - chunkStartSeconds));
  }

  /** A campaign ends with its units or with its time, whichever runs out first. */
  private int percent(long done, long units) {
    double ofTime = how.length() == null ? 0 : builder.seconds() * 1000 / how.length().toMillis();
    return (int) Math.min(100, Math.max(100.0 * done / units, 100 * ofTime));
  }

  private boolean isTimeUp() {
    return how.length() != null && builder.seconds() * 1000 >= how.length().toMillis();
  }

  private void report(@Nullable Counts counts, boolean complete) {
    if (counts != null) {
      builder.count(counts);
      builder.cover(
          Text.count(counts.trials(), "trial")
              + " "
              + scope
              + (how.share().isShard() ? ", in shard " + how.share().label() : ""),
          complete);
    }
  }
}
