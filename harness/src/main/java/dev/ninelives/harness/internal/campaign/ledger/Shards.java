package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shards found in some output folders, by scenario. */
public final class Shards {
  private Shards() {}

  /** One shard's ledger, and the folder that it lies in. */
  public record Shard(Path folder, Ledger ledger) {}

  /**
   * Returns the folders of scenarios that hold a ledger: {@code folder} itself, or those under it.
   */
  public static List<Path> foldersWithLedgers(Path folder) {
    try (Stream<Path> files =
        Files.find(
            folder,
            4,
            (path, attributes) -> path.endsWith(Ledger.FILE),
            FileVisitOption.FOLLOW_LINKS)) {
      return files.map(Path::getParent).sorted().toList();
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot be listed: " + Text.cause(e));
    } catch (UncheckedIOException e) {
      throw new BadInputException(folder.toString(), "cannot be listed: " + e.getMessage());
    }
  }

  /** Returns the first of these fingerprints that another shard beside {@code output} has. */
  public static Optional<String> fingerprintBeside(
      Path output, ShardNumber share, List<String> wanted) {
    String name = String.valueOf(output.getFileName());
    for (int number = 1; number <= share.count(); number++) {
      Path other = output.resolveSibling(name.replaceFirst("\\d+(-of-\\d+)$", number + "$1"));
      try {
        String fingerprint = Ledger.read(other).fingerprint();
        if (wanted.contains(fingerprint)) {
          return Optional.of(fingerprint);
        }
      } catch (BadInputException expected) {
        // It has not begun, or it is damaged, which the merge will say.
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the shards of each scenario, in the order of the command that ran them. A shard that is
   * repeated, damaged or foreign is an error, and all such errors come in one {@link
   * BadInputException}.
   */
  public static List<List<Shard>> gather(List<Path> folders) {
    Set<String> errors = new LinkedHashSet<>();
    List<Shard> all = new ArrayList<>();
    for (Path folder : folders) {
      List<Path> outputs = foldersWithLedgers(folder);
      int before = all.size() + errors.size();
      for (Path output : outputs) {
        try {
          Ledger ledger = Ledger.read(output);
          if (ledger.share().isShard()) {
            requireWhole(output, ledger);
            all.add(new Shard(output, ledger));
          }
        } catch (BadInputException e) {
          errors.add(String.valueOf(e.getMessage()));
        }
      }
      if (all.size() + errors.size() == before) {
        errors.add(folder + ": holds no shard; give the --out folders of 'run --shard I/N'");
      }
    }
    Map<List<Object>, List<Shard>> byScenario = new LinkedHashMap<>();
    all.sort(
        Comparator.comparingInt((Shard shard) -> shard.ledger().position().position())
            .thenComparingInt(shard -> shard.ledger().share().number()));
    for (Shard shard : all) {
      List<Object> scenario =
          List.of(shard.ledger().result().about().name(), shard.ledger().position().position());
      List<Shard> siblings = byScenario.computeIfAbsent(scenario, first -> new ArrayList<>());
      String mismatch = mismatch(shard, siblings);
      if (mismatch != null) {
        errors.add(shard.folder() + ": shard " + shard.ledger().share().label() + " " + mismatch);
      }
      siblings.add(shard);
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
    return List.copyOf(byScenario.values());
  }

  /** Returns how many scenarios of the commands that ran these shards are in none of them. */
  public static int missingScenarios(List<List<Shard>> scenarios) {
    Map<String, List<SuitePosition>> commands =
        scenarios.stream()
            .map(shards -> shards.get(0).ledger().position())
            .collect(Collectors.groupingBy(SuitePosition::command));
    return commands.values().stream()
        .mapToInt(positions -> Math.max(0, positions.get(0).size() - positions.size()))
        .sum();
  }

  private static @Nullable String mismatch(Shard shard, List<Shard> siblings) {
    if (siblings.isEmpty()) {
      return null;
    }
    Shard first = siblings.get(0);
    if (first.ledger().share().count() != shard.ledger().share().count()) {
      return "is foreign: "
          + first.folder()
          + " is one of "
          + first.ledger().share().count()
          + " shards";
    }
    if (!first.ledger().fingerprint().equals(shard.ledger().fingerprint())) {
      return "is foreign: its code, keys or release differ from those of " + first.folder();
    }
    Shard last = siblings.get(siblings.size() - 1);
    return last.ledger().share().equals(shard.ledger().share())
        ? "is repeated: it is also in " + last.folder()
        : null;
  }

  /** A shard that is unfinished may have written files since its last ledger. */
  private static void requireWhole(Path output, Ledger ledger) {
    for (Map.Entry<String, String> file : ledger.files().entrySet()) {
      Path path = output.resolve(file.getKey());
      try {
        String digest = ScenarioOutput.digestOf(path);
        if (ledger.isFinished() && !digest.equals(file.getValue())) {
          throw new BadInputException(
              path.toString(),
              "is truncated or changed, so shard " + ledger.share().label() + " is not whole");
        }
      } catch (IOException e) {
        throw new BadInputException(
            output.toString(),
            "shard " + ledger.share().label() + " is not whole: " + Text.cause(e));
      }
    }
  }
}
