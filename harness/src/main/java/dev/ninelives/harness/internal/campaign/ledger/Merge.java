package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the shards of one scenario. Counts add up. Of each property's violations it takes that of
 * the shard with the best trial, which is the trial that the whole campaign would have shrunk, and
 * shrinking is deterministic. So it needs no JVM, and none of the code under test.
 */
public final class Merge {
  private final List<Shards.Shard> shards;
  private final ScenarioOutput output;
  private final List<String> reasons = new ArrayList<>();

  private Merge(List<Shards.Shard> shards, ScenarioOutput output) {
    this.shards = shards;
    this.output = output;
  }

  /** Returns the joint result, which it has saved with the files of its violations. */
  public static Result of(List<Shards.Shard> shards, OutputFolder out) {
    Result.About about = shards.get(0).ledger().result().about();
    try (ScenarioOutput output = out.claim(about.name(), Path.of(about.file()))) {
      return output.save(new Merge(shards, output).result(about));
    }
  }

  private Result result(Result.About about) {
    Ledger first = shards.get(0).ledger();
    noteMissing(first.share().count());
    Counts counts = null;
    Set<String> notes = new LinkedHashSet<>();
    double seconds = 0;
    for (Shards.Shard shard : shards) {
      Result part = shard.ledger().result();
      if (!shard.ledger().isFinished()) {
        reasons.add(
            "shard "
                + shard.ledger().share().label()
                + " is unfinished"
                + (part.reason() == null ? "" : ": " + part.reason()));
      }
      if (part.counts() != null) {
        counts = counts == null ? part.counts() : counts.plus(part.counts());
      }
      part.notes()
          .forEach(note -> notes.add(note.replace(shard.folder() + "/", output.folder() + "/")));
      if (!part.about().backend().equals(about.backend())) {
        notes.add("some shards had another backend: " + part.about().backend());
      }
      seconds += part.seconds();
    }
    // Files that several shards have, such as what the workers printed, come from the first.
    for (int i = shards.size() - 1; i >= 0; i--) {
      copy(shards.get(i), "");
    }
    List<Finding> violations =
        shards.stream()
            .flatMap(shard -> shard.ledger().result().violations().stream())
            .map(finding -> finding.violation().group())
            .distinct()
            .sorted()
            .flatMap(group -> best(group).stream())
            .toList();
    String scope =
        shards.stream()
            .map(shard -> shard.ledger().scope())
            .max(Comparator.comparingInt(String::length))
            .orElseThrow();
    return new Result(
        about,
        counts == null || scope.isEmpty()
            ? first.result().covered()
            : Text.count(counts.trials(), "trial") + " " + scope,
        violations,
        reasons.isEmpty(),
        reasons.isEmpty() ? null : String.join("; ", reasons),
        counts,
        null,
        first.result().layout(),
        List.copyOf(notes),
        seconds);
  }

  private void noteMissing(int count) {
    Set<Integer> missing =
        IntStream.rangeClosed(1, count).boxed().collect(Collectors.toCollection(TreeSet::new));
    shards.forEach(shard -> missing.remove(shard.ledger().share().number()));
    missing.stream()
        .limit(20)
        .forEach(number -> reasons.add("shard " + number + "/" + count + " is missing"));
    if (missing.size() > 20) {
      reasons.add("so are " + (missing.size() - 20) + " more");
    }
  }

  private record Candidate(
      Shards.Shard shard, Finding finding, @Nullable Counterexample counterexample) {}

  private Optional<Finding> best(Violation.Group group) {
    List<Candidate> candidates = new ArrayList<>();
    for (Shards.Shard shard : shards) {
      shard.ledger().result().violations().stream()
          .filter(finding -> finding.violation().group().equals(group))
          .forEach(
              finding ->
                  candidates.add(
                      new Candidate(shard, finding, shard.ledger().counterexamples().get(group))));
    }
    return candidates.stream()
        .min(
            Comparator.comparing((Candidate one) -> one.finding().standing())
                .thenComparing(
                    Candidate::counterexample, Comparator.nullsLast(Counterexample.SIMPLEST_FIRST)))
        .map(
            best -> {
              copy(best.shard(), group.fileName() + ".");
              Finding own = best.finding();
              return new Finding(
                  own.violation(),
                  own.trace(),
                  own.standing(),
                  moved(own.replay()),
                  moved(own.region()));
            });
  }

  private void copy(Shards.Shard shard, String namePart) {
    for (String name : shard.ledger().files().keySet()) {
      if (name.contains(namePart)) {
        output.keep(name, shard.folder().resolve(name));
      }
    }
  }

  private @Nullable Path moved(@Nullable Path file) {
    return file == null ? null : output.folder().resolve(String.valueOf(file.getFileName()));
  }
}
