package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.ledger.Roll;
import dev.ninelives.harness.internal.ledger.Shards;
import dev.ninelives.harness.internal.process.ClassPaths;
import dev.ninelives.harness.internal.process.Interruption;
import dev.ninelives.harness.internal.process.LocalBackend;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.result.OutputFolder;
import dev.ninelives.harness.internal.slurm.JobArray;
import java.io.File;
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
      Sitting sitting,
      List<String> arguments,
      int shards,
      List<String> sbatchOptions,
      boolean resume,
      ResultOptions options) {
    Roll roll = sitting.rollOnly();
    Path folder =
        folder(
            new OutputFolder(options.out).root(),
            "slurm-" + roll.command().substring(0, 8) + "-" + shards,
            resume);
    List<String> line =
        new ArrayList<>(
            List.of(
                LocalBackend.JAVA,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xms32m",
                "-Xmn24m"));
    line.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, ClassPaths.ofThisJvm()),
            Main.class.getName(),
            "run"));
    line.addAll(arguments);
    try (WorkFolder work = new WorkFolder();
        ProgressDisplay progress = new ProgressDisplay(command.getErr(), "slurm")) {
      new JobArray(folder, shards, roll.size(), sbatchOptions, work, progress::say)
          .run(line, progress);
    }
    if (Shards.shelvesIn(folder).isEmpty()) {
      throw new BedFault(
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
