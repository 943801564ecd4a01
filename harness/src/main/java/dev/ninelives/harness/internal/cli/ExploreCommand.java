package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.run.Engine;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ninelives explore}. */
@Command(
    name = "explore",
    description =
        "Checks every interleaving and crash point, and replays the shortest violation on real processes.")
final class ExploreCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private ResultOptions results = new ResultOptions();
  @Mixin private JobsOption jobs = new JobsOption();

  @Option(names = "--keep-going", description = "Finds the shortest violation of each property.")
  private boolean keepGoing;

  @Option(names = "--no-replay", description = "Skips the replay on real processes.")
  private boolean noReplay;

  @Option(
      names = "--fail-fast",
      description =
          "Ends the search of a file workload with the first batch that breaks a property.")
  private boolean failFast;

  @Override
  public Integer call() {
    Engine engine = new Engine.Explore(keepGoing, !noReplay, failFast);
    return new ScenarioSuite(requireNonNull(spec).commandLine(), scenarios, engine)
        .execute(results, jobs.count());
  }
}
