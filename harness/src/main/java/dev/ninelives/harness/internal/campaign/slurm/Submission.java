package dev.ninelives.harness.internal.campaign.slurm;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.report.TextReport;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One job array, as a folder that its tasks and every later command can see. The folder has the
 * job's name, and holds:
 *
 * <ul>
 *   <li>{@code job.sh}, the script;
 *   <li>{@code tasks}: a line each for the offset from an index to its shard, the shards, and the
 *       clusters that the job may be on;
 *   <li>{@code SHARD.started}, which a task must create before it runs its shard, and then touches
 *       every ten seconds. It is a folder, since of two that make one only one succeeds, also on
 *       NFS. So the same submission can go to sbatch twice, and no shard runs twice;
 *   <li>{@code SHARD.ended}, once nothing runs that shard for this submission, or ever will.
 * </ul>
 *
 * @param offset a task runs the shard whose number is its index plus this
 * @param clusters the empty name stands for the local one
 */
record Submission(Path folder, int offset, List<Integer> shards, List<String> clusters) {
  private static final String PREFIX = "ninelives-";

  private static final String SCRIPT =
      """
      #!/bin/sh
      shard=$((SLURM_ARRAY_TASK_ID + %s))
      out=%s/$shard
      mark=%s/$shard
      exec >>"$out.log" 2>&1
      mkdir "$mark.started" || exit 0
      trap ': >"$mark.ended"' EXIT
      cd %s || exit 2
      [ -d "${TMPDIR:-}" ] || unset TMPDIR
      %s --resume --shard "$shard/%s" --out "$out" &
      task=$!
      trap 'kill $task' HUP INT TERM
      # Shows that the task lives, and stops it if it has been taken for lost.
      while sleep 10 && kill -0 $task; do
        touch "$mark.started"
        [ ! -e "$mark.ended" ] || kill -KILL $task
      done >/dev/null 2>&1 &
      heartbeat=$!
      # A signal ends a wait early, while the task is still saving what it has.
      while wait $task; status=$?; kill -0 $task 2>/dev/null; do :; done
      kill $heartbeat 2>/dev/null
      exit $status
      """;

  /** Writes the folder of a new submission, which is yet to go to sbatch. */
  static Submission create(
      SlurmCampaign campaign, int offset, List<Integer> shards, List<String> clusters) {
    Path folder = parent(campaign).resolve(PREFIX + UUID.randomUUID());
    String script =
        SCRIPT.formatted(
            offset,
            quoted(campaign.folder()),
            quoted(folder),
            quoted(Path.of("").toAbsolutePath()),
            campaign.command().stream().map(Submission::quoted).collect(Collectors.joining(" ")),
            campaign.shards());
    Submission submission = new Submission(folder, offset, shards, clusters);
    try {
      Files.createDirectories(folder);
      Files.writeString(submission.script(), script);
    } catch (IOException e) {
      throw new InconclusiveException("cannot write the job's script", e);
    }
    return submission.on(clusters);
  }

  /** Returns the submissions that earlier commands have made. */
  static List<Submission> readAll(SlurmCampaign campaign) {
    List<Submission> all = new ArrayList<>();
    if (Files.isDirectory(parent(campaign))) {
      try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent(campaign))) {
        for (Path folder : folders) {
          if (Files.exists(folder.resolve("tasks"))) {
            all.add(read(folder));
          }
        }
      } catch (IOException e) {
        throw new InconclusiveException("cannot read the jobs in " + parent(campaign), e);
      }
    }
    return all;
  }

  private static Submission read(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("tasks"));
    try {
      return new Submission(
          folder,
          Integer.parseInt(lines.get(0)),
          List.of(lines.get(1).split(",", -1)).stream().map(Integer::valueOf).toList(),
          List.of(lines.get(2).split(",", -1)));
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new IOException(folder + " is damaged; cancel the job of that name, and delete it", e);
    }
  }

  /** Records the clusters that the job may be on. */
  Submission on(List<String> others) {
    List<String> lines = List.of(Integer.toString(offset), joined(shards), joined(others));
    try {
      Files.move(
          Files.write(folder.resolve("tasks.draft"), lines),
          folder.resolve("tasks"),
          StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new InconclusiveException("cannot write in " + folder, e);
    }
    return new Submission(folder, offset, shards, others);
  }

  String jobName() {
    return String.valueOf(folder.getFileName());
  }

  Path script() {
    return folder.resolve("job.sh");
  }

  /** Returns when a shard's task last showed that it lives, or null if it has not started. */
  @Nullable FileTime heartbeat(int shard) {
    try {
      return Files.getLastModifiedTime(folder.resolve(shard + ".started"));
    } catch (IOException notStarted) {
      return null;
    }
  }

  boolean hasEnded(int shard) {
    return Files.exists(folder.resolve(shard + ".ended"));
  }

  /** Ends a shard's task before it starts, so that it will run nothing. Any other goes on. */
  boolean withdraw(int shard) {
    try {
      Files.createDirectory(folder.resolve(shard + ".started"));
    } catch (FileAlreadyExistsException started) {
      return false;
    } catch (IOException e) {
      throw new InconclusiveException("cannot write in " + folder, e);
    }
    markEnded(shard);
    return true;
  }

  /** Ends a shard's task, started or not. One that still runs stops at its next heartbeat. */
  void end(int shard) {
    if (!withdraw(shard)) {
      markEnded(shard);
    }
  }

  private void markEnded(int shard) {
    try {
      Files.write(folder.resolve(shard + ".ended"), new byte[0]);
    } catch (IOException e) {
      throw new InconclusiveException("cannot write in " + folder, e);
    }
  }

  private static Path parent(SlurmCampaign campaign) {
    return campaign.folder().resolve("jobs");
  }

  private static String joined(Collection<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static String quoted(Object word) {
    return TextReport.shellWord(word.toString());
  }
}
