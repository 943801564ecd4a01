package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.campaign.Engine;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ninelives run}. */
@Command(name = "run", description = "Runs scenarios on real processes, and kills them.")
final class RunCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private ResultOptions results = new ResultOptions();

  @Override
  public Integer call() {
    return new Sitting(requireNonNull(spec).commandLine(), scenarios, results, new Engine.Run())
        .hold();
  }
}
