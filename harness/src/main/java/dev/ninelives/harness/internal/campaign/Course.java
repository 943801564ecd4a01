package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BadInput;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.ledger.Ledger;
import dev.ninelives.harness.internal.ledger.Suspect;
import dev.ninelives.harness.internal.result.Counts;
import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.result.Shelf;
import dev.ninelives.harness.internal.result.Violation;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.runner.internal.worker.FlatHeap;
import java.nio.file.Files;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a campaign through its share of the units, a chunk at a time, and keeps its ledger. The
 * ledger counts whole chunks only, so a resumed campaign runs no trial twice and misses none.
 */
final class Course {
  private static final long SAVE_EVERY_NANOS = 1_000_000_000L;

  private static final long UNITS_WORTH_THEIR_JVMS = 300;

  /** The launcher sets this. The heap of a user's test JVM is not ours to collect. */
  private static final boolean IN_OWN_JVM = System.getProperty("ninelives.command") != null;

  private final Target target;
  private final Engine.Run how;
  private final Shelf shelf;
  private final Draft draft;
  private final Progress progress;
  private final String fingerprint;
  private final Map<Property, Suspect> suspects = new EnumMap<>(Property.class);
  private @Nullable Counts counted;
  private long unitsDone;
  private String scope = "";
  private long savedNanos = System.nanoTime();

  /** Runs some units. */
  interface Chunk {
    /**
     * Counts their trials in {@code tally}, and returns why one has no verdict, or null.
     *
     * @param more whether other units are likely to follow
     */
    @Nullable String run(LongStream units, boolean more, Tally tally);
  }

  /** Picks up the shelf's ledger, if the campaign is to be resumed and has one. */
  Course(Target target, Engine.Run how, Shelf shelf, Draft draft, Progress progress) {
    this.target = target;
    this.how = how;
    this.shelf = shelf;
    this.draft = draft;
    this.progress = progress;
    fingerprint = Fingerprints.of(target, how.length() != null);
    if (how.resume()
        && target.scenario().script() == null
        && Files.exists(shelf.folder().resolve(Ledger.FILE))) {
      resume(Ledger.read(shelf.folder()));
    }
  }

  private void resume(Ledger ledger) {
    if (!ledger.fingerprint().equals(fingerprint)) {
      throw new BadInput(
          "--resume",
          shelf.folder()
              + " holds a campaign with other code or keys; run without --resume, or give another --out");
    }
    unitsDone = ledger.unitsDone();
    scope = ledger.scope();
    counted = ledger.result().counts();
    suspects.putAll(ledger.suspects());
    ledger.result().violations().stream().filter(Violation::counts).forEach(draft::add);
    shelf.adopt(ledger.files());
    draft.addEarlierSeconds(ledger.result().seconds());
    report(counted, false);
  }

  /** Returns the best trial so far of each broken property. */
  Map<Property, Suspect> suspects() {
    return suspects;
  }

  /** Returns how many trials a strategy that could go on for ever is to have. */
  long trials() {
    return how.length() == null ? target.scenario().sampling().trials() : Long.MAX_VALUE;
  }

  /** Says whether the one trial of a script falls to this share. */
  boolean hasFirstUnit() {
    return how.share().unitsOf(1) > 0;
  }

  /**
   * Runs the units that are left, and leaves the draft with the counts however that ends.
   *
   * @param units how many the whole campaign has, or {@link Long#MAX_VALUE}
   * @param words how the trials are picked
   * @param afterChunk saves what should outlast a SIGKILL of the command
   */
  void run(
      long units,
      long chunkUnits,
      String words,
      Supplier<Tally> tallies,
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
      double secondsBefore = draft.seconds();
      Tally tally = tallies.get();
      watch(tally, seen.trials(), next, units == Long.MAX_VALUE ? 0 : own, chunkUnits);
      try {
        String open =
            chunk.run(LongStream.range(next, end).map(how.share()::unit), end < own, tally);
        draft.leaveOpen(open);
        allJudged &= open == null;
      } finally {
        seen = seen.plus(tally.counts());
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
      }
      if (System.nanoTime() - savedNanos > SAVE_EVERY_NANOS && next < own) {
        afterChunk.run();
        save(draft.result());
      }
    }
    boolean complete = next == own || units == Long.MAX_VALUE;
    if (!complete && !hasFailedFast()) {
      draft.leaveOpen("the time of --for ran out before all trials had run");
    }
    report(seen, complete);
  }

  /** Writes the ledger. It has the result's verdict, and the counts of whole chunks. */
  void save(Result result) {
    // A campaign that was cut short has also counted a part of a chunk, which will run again.
    boolean recount = !scope.isEmpty() && (counted != null || !result.complete());
    new Ledger(
            fingerprint,
            how.share(),
            how.roll(),
            unitsDone,
            scope,
            recount ? result.withCounts(counted) : result,
            suspects,
            shelf.written())
        .write(shelf);
    savedNanos = System.nanoTime();
  }

  private void watch(
      Tally tally, long trialsBefore, long unitsBefore, long units, long chunkUnits) {
    Duration length = how.length();
    tally.onTrial(
        () -> {
          String status = Text.count(trialsBefore + tally.trials(), "trial");
          if (length != null && units == 0) {
            progress.report((long) (draft.seconds() * 1000), length.toMillis(), status);
          } else {
            progress.report(unitsBefore + Math.min(tally.trials(), chunkUnits - 1), units, status);
          }
        });
  }

  private boolean hasFailedFast() {
    Set<Property> found = new HashSet<>(suspects.keySet());
    found.addAll(draft.result().broken());
    return how.failFast()
        && target.scenario().expectation().standing(found, false) != Expectation.Standing.OPEN;
  }

  /** Small chunks come first where an easy bug, or the clock, may end the campaign. */
  private long leastUnits(long chunkUnits) {
    if (how.failFast()) {
      return Math.max(1, chunkUnits / 16);
    }
    return how.length() == null ? chunkUnits : Math.min(chunkUnits, UNITS_WORTH_THEIR_JVMS);
  }

  /** Guesses how many units would use up the time, from a chunk that has just ended. */
  private long unitsInTimeLeft(long chunkUnits, double chunkStartSeconds) {
    if (how.length() == null) {
      return Long.MAX_VALUE;
    }
    double now = draft.seconds();
    double left = how.length().toMillis() / 1000.0 - now;
    return (long) (chunkUnits * left / (now - chunkStartSeconds));
  }

  private boolean isTimeUp() {
    return how.length() != null && draft.seconds() * 1000 >= how.length().toMillis();
  }

  private void report(@Nullable Counts counts, boolean complete) {
    if (counts != null) {
      draft.count(counts);
      draft.cover(
          Text.count(counts.trials(), "trial")
              + " "
              + scope
              + (how.share().isShard() ? ", in shard " + how.share().label() : ""),
          complete);
    }
  }
}
