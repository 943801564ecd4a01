import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.SimulatedTrials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** On how many seeds the default trials find each bug, drawn as in release 0.1.0 and guided. */
public final class Rare {
  private static final int TRIALS = 1_000;
  private static final int SEEDS = Integer.parseInt(System.getenv().getOrDefault("SEEDS", "10"));

  private Rare() {}

  /** Takes a folder to write in, and scenario files whose classes are on the class path. */
  public static void main(String[] arguments) throws IOException {
    System.out.println("| Bug | Drawn only | Now | Median trial |\n|---|--:|--:|--:|");
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      String yaml = Files.readString(Path.of(file)).replace(".java", "");
      SimulatedTrials trials =
          new SimulatedTrials(SimulatedTrials.load(Path.of(arguments[0]), "bug", yaml));
      List<Integer> guided = firstFinds(trials, seed -> trials.guided(TRIALS, seed));
      System.out.printf(
          "| %s | %d | %d | %s |%n",
          file.replace(".yaml", ""),
          firstFinds(trials, seed -> trials.random(TRIALS, seed)).size(),
          guided.size(),
          guided.size() > SEEDS / 2 ? guided.get(SEEDS / 2) : "none");
    }
  }

  /** Returns, in rising order, the number of the first broken trial of each seed that has one. */
  private static List<Integer> firstFinds(SimulatedTrials trials, LongFunction<Strategy> ofSeed) {
    List<Integer> finds = new ArrayList<>();
    for (long seed = 1; seed <= SEEDS; seed++) {
      Strategy strategy = ofSeed.apply(seed);
      for (int unit = 0; unit < TRIALS; unit++) {
        List<Outcome> ended = new ArrayList<>();
        trials.run(strategy.plan(unit), ended::add);
        if (ended.get(0).violation() != null) {
          finds.add(unit + 1);
          break;
        }
      }
    }
    finds.sort(null);
    return finds;
  }
}
