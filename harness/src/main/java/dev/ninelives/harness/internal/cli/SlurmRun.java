package dev.ninelives.harness.internal.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.campaign.ledger.SuitePosition;
import dev.ninelives.harness.internal.campaign.slurm.ShardSupervisor;
import dev.ninelives.harness.internal.campaign.slurm.Slurm;
import dev.ninelives.harness.internal.campaign.slurm.SlurmCampaign;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * {@code ninelives run --slurm N}: checks the input here, runs the shards there, and merges them.
 */
final class SlurmRun {
  private SlurmRun() {}

  /**
   * Returns the exit code.
   *
   * @param arguments those of {@code run} that each shard needs too
   */
  static int run(
      CommandLine command,
      ScenarioSuite suite,
      List<String> arguments,
      int shards,
      List<String> sbatchOptions,
      boolean resume,
      ResultOptions options) {
    SuitePosition position = suite.checkOnly();
    Path folder =
        folder(
            new OutputFolder(options.out).root(),
            "slurm-" + position.command().substring(0, 8) + "-" + shards,
            resume);
    List<String> line = new ArrayList<>(List.of(LocalBackend.JAVA));
    line.addAll(JvmOptions.forCommand(System.getenv(), List.of())); // The tasks inherit it.
    line.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, ClassPaths.ofThisJvm()),
            Main.class.getName(),
            "run"));
    line.addAll(arguments);
    try (FileChannel lock =
            FileChannel.open(Files.createDirectories(folder).resolve("lock"), CREATE, WRITE);
        WorkFolder work = new WorkFolder();
        ProgressDisplay progress = new ProgressDisplay(command.getErr(), "slurm")) {
      if (OutputFolder.isLockedByAnother(lock)) {
        throw new BadInputException(
            folder.toString(), "another command is running this campaign; wait for it, or stop it");
      }
      new ShardSupervisor(
              new SlurmCampaign(folder.toAbsolutePath(), line, shards, position.size()),
              new Slurm(work, sbatchOptions, System.getenv()),
              progress::say)
          .run(progress);
    } catch (IOException e) {
      throw new InconclusiveException("cannot write in " + folder, e);
    }
    if (Shards.foldersWithLedgers(folder).isEmpty()) {
      throw new InconclusiveException(
          Interruption.isRequested()
              ? "interrupted before any shard had begun; the jobs are cancelled"
              : "no shard left a result; the nodes must see "
                  + folder
                  + ", and the logs are there");
    }
    return MergeCommand.merge(
        List.of(folder), new ResultPrinter(command, options.json), options.out);
  }

  /** Returns a new folder, or to resume, the latest one of the same campaign. */
  private static Path folder(Path out, String name, boolean resume) {
    int unused = 1;
    while (Files.exists(out.resolve(name + "." + unused))) {
      unused++;
    }
    return out.resolve(name + "." + (resume ? Math.max(1, unused - 1) : unused));
  }
}
