package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.ledger.Merge;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ninelives merge}. */
@Command(
    name = "merge",
    description = "Joins the output folders of run --shard I/N into one result.")
final class MergeCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ResultOptions results = new ResultOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Output folders, or a folder that holds them.")
  private List<Path> folders = new ArrayList<>();

  @Override
  public Integer call() {
    return merge(
        folders, new ResultPrinter(requireNonNull(spec).commandLine(), results.json), results.out);
  }

  /** Merges and prints, and returns the exit code. */
  static int merge(List<Path> folders, ResultPrinter printer, Path outPath) {
    List<List<Shards.Shard>> scenarios = Shards.gather(folders);
    OutputFolder out = new OutputFolder(outPath);
    scenarios.forEach(shards -> printer.print(Merge.of(shards, out)));
    int missing = Shards.missingScenarios(scenarios);
    if (missing > 0) {
      printer.complain(
          "no shard has a result for " + Text.count(missing, "scenario") + " of the run",
          ExitCode.UNKNOWN);
    }
    return printer.finish(out);
  }
}
