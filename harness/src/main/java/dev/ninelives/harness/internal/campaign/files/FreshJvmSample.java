package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.SharedJvmException;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Remark;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A seeded sample of the trials that passed in shared JVMs. Each is run again on JVMs of its own,
 * and must end alike and read as much: a cache that outlived its life would show in either.
 */
final class FreshJvmSample {
  private static final int MOST_KINDS_KEPT = 32;
  private static final int MOST_KINDS_CHECKED = 4;

  private final long seed;
  private final Map<List<Object>, Sampled> byKind = new LinkedHashMap<>();
  private final Set<List<Object>> checkedKinds = new HashSet<>();
  private @Nullable Sampled drawn;
  private @Nullable Sampled longest;

  private record Sampled(Strategy.Plan plan, Outcome outcome, long rank) {}

  FreshJvmSample(long seed) {
    this.seed = seed;
  }

  /**
   * The longest trial is the likeliest to use all that a library keeps, so it is always in the
   * sample.
   */
  void offer(Strategy.Plan plan, Outcome outcome) {
    if (outcome.violation() == null) {
      int size = outcome.trace().entries().size();
      long rank = RandomStrategy.randomOf(seed, size).nextLong();
      drawn = drawn == null || rank <= drawn.rank ? new Sampled(plan, outcome, rank) : drawn;
      longest =
          longest == null || size >= longest.rank ? new Sampled(plan, outcome, size) : longest;
      if (checkedKinds.size() < MOST_KINDS_CHECKED
          && !outcome.remarks(Remark.Kind.SHARED_LIBRARIES).isEmpty()) {
        offerByKind(plan, outcome);
      }
    }
  }

  /**
   * A library may use what it has kept only after a rare kind of crash, so the rarest kinds are in
   * the sample too. The rank counts the trials of a kind.
   */
  private void offerByKind(Strategy.Plan plan, Outcome outcome) {
    List<Object> kind = List.of();
    for (Entry entry : outcome.trace().entries()) {
      if (entry instanceof Entry.Crash) {
        break;
      } else if (entry instanceof Entry.FileStep step && step.writes()) {
        kind = List.of(step.site(), step.action().type(), step.action().isTorn());
      }
    }
    Sampled before = byKind.get(kind);
    if (!checkedKinds.contains(kind) && (before != null || byKind.size() < MOST_KINDS_KEPT)) {
      byKind.put(kind, new Sampled(plan, outcome, before == null ? 1 : before.rank + 1));
    }
  }

  /**
   * Runs the sample, and starts a new one.
   *
   * @param alone runs a trial on JVMs of its own
   * @throws SharedJvmException if a trial differs there
   */
  void check(Function<Strategy.Plan, Outcome> alone) {
    Map<Strategy.Plan, Outcome> sample = new LinkedHashMap<>();
    Stream.of(longest, drawn)
        .filter(Objects::nonNull)
        .forEach(one -> sample.put(one.plan, one.outcome));
    byKind.entrySet().stream()
        .sorted(Comparator.comparingLong(kind -> kind.getValue().rank))
        .limit(MOST_KINDS_CHECKED - checkedKinds.size())
        .forEach(
            kind -> {
              checkedKinds.add(kind.getKey());
              sample.put(kind.getValue().plan, kind.getValue().outcome);
            });
    byKind.clear();
    drawn = null;
    longest = null;
    sample.forEach((plan, shared) -> compare(shared, () -> alone.apply(plan)));
  }

  private static void compare(Outcome shared, Supplier<Outcome> alone) {
    Outcome first = alone.get();
    if (first.violation() != null && !first.hasThreads()) {
      throw new SharedJvmException("a trial that passed beside others fails alone", "");
    } else if (first.violation() != null || exactly(shared).equals(exactly(first))) {
      return;
    } else if (first.hasThreads() && roughly(first).equals(roughly(shared))) {
      return;
    }
    // Threads or chance may make any two runs differ. Then only which files were read can tell.
    Outcome second = alone.get();
    boolean differs =
        (!first.hasThreads() && exactly(first).equals(exactly(second)))
            || (roughly(first).equals(roughly(second)) && !roughly(first).equals(roughly(shared)));
    if (differs) {
      throw new SharedJvmException(
          "a life took other steps beside other lives than it does alone", "");
    }
  }

  private static List<Object> exactly(Outcome outcome) {
    return List.of(
        outcome.trace().entries().stream()
            .filter(entry -> entry instanceof Entry.Step step && step.writes())
            .count(),
        outcome.remarks(Remark.Kind.READS));
  }

  /**
   * Threads can move the turns of several processes, and so who reads what. The audit is the last
   * life.
   */
  private static List<String> roughly(Outcome outcome) {
    List<String> lives = outcome.remarks(Remark.Kind.FILES_READ);
    return outcome.hasThreads() && outcome.trace().layout().processes() > 1
        ? lives.subList(Math.max(0, lives.size() - 1), lives.size())
        : lives;
  }
}
