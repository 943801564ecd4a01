package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.campaign.CampaignOptions;
import dev.ninelives.harness.internal.campaign.ledger.ShardNumber;
import dev.ninelives.harness.internal.campaign.ledger.SuitePosition;
import dev.ninelives.harness.internal.run.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ninelives run}. */
@Command(name = "run", description = "Runs scenarios on real processes, and kills them.")
final class RunCommand implements Callable<Integer> {
  private static final Pattern LENGTH =
      Pattern.compile("(?:(\\d{1,5})h)?(?:(\\d{1,7})m(?:in)?)?(?:(\\d{1,9})s)?");

  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private ResultOptions results = new ResultOptions();
  @Mixin private JobsOption jobs = new JobsOption();

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description =
          "Runs each campaign for this long, such as 30s, 10m or 1h30m, in place of its number of trials.")
  private @Nullable String length;

  @Option(names = "--resume", description = "Goes on with the campaigns that --out holds.")
  private boolean resume;

  @Option(
      names = "--fail-fast",
      description = "Ends a campaign with the first batch that breaks a property.")
  private boolean failFast;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs the I-th of N disjoint shares of the trials, for merge.")
  private @Nullable String shard;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Runs N shards as a Slurm job array, and merges them.")
  private @Nullable Integer slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for sbatch, such as --sbatch=--partition=short.")
  private List<String> sbatch = new ArrayList<>();

  @Override
  public Integer call() {
    CommandLine command = requireNonNull(spec).commandLine();
    Engine engine =
        new Engine.Run(
            new CampaignOptions(
                shard == null ? ShardNumber.WHOLE : ShardNumber.parse(shard),
                SuitePosition.ALONE,
                length == null ? null : duration(length),
                resume,
                failFast));
    ScenarioSuite suite = new ScenarioSuite(command, scenarios, engine);
    if (slurm == null) {
      if (!sbatch.isEmpty()) {
        throw new BadInputException("--sbatch", "needs --slurm N");
      }
      return suite.execute(results, jobs.count());
    }
    if (shard != null || failFast || slurm < 1 || slurm > ShardNumber.MOST_SHARDS) {
      throw new BadInputException(
          "--slurm " + slurm,
          "takes 1 to " + ShardNumber.MOST_SHARDS + " shards, and neither --shard nor --fail-fast");
    }
    List<String> arguments = new ArrayList<>(scenarios.arguments());
    arguments.add("--jobs=" + jobs.count());
    if (length != null) {
      arguments.add("--for=" + length);
    }
    return SlurmRun.run(command, suite, arguments, slurm, sbatch, resume, results);
  }

  private static Duration duration(String text) {
    Matcher parts = LENGTH.matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
    long seconds = 0;
    for (int group = 1; parts.matches() && group <= 3; group++) {
      seconds =
          60 * seconds + (parts.group(group) == null ? 0 : Long.parseLong(parts.group(group)));
    }
    if (seconds == 0) {
      throw new BadInputException(
          "--for " + text, "write a length with its unit, such as 30s, 10m or 1h30m");
    }
    return Duration.ofSeconds(seconds);
  }
}
