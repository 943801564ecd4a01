package dev.ninelives.harness.internal.campaign.slurm;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Slurm's commands. Arguments go to them as they are, through no shell. */
final class Slurm {
  private static final Duration COMMAND_LIMIT = Duration.ofMinutes(1);

  private final WorkFolder folder;
  private final String jobName = "ninelives-" + UUID.randomUUID();
  private final List<String> jobs = new ArrayList<>();

  Slurm(WorkFolder folder) {
    this.folder = folder;
  }

  /** Submits a script for these array indexes, and returns the job's id. */
  String submit(Path script, Collection<Integer> indexes, List<String> userOptions) {
    List<String> line = new ArrayList<>(List.of("sbatch", "--output=/dev/null"));
    line.addAll(userOptions);
    line.addAll(
        List.of(
            "--parsable",
            "--no-requeue",
            "--job-name=" + jobName,
            "--array=" + ranges(indexes),
            script.toString()));
    Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(call(line));
    if (!id.find()) {
      throw new InconclusiveException("sbatch printed no job id");
    }
    jobs.add(id.group(1));
    return id.group(1);
  }

  /** Returns the array indexes that are waiting, running or ending. */
  Set<Integer> active() {
    return call(List.of(
            "squeue", "--noheader", "--all", "--array", "--name=" + jobName, "--format=%K"))
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("\\d+"))
        .map(Integer::valueOf)
        .collect(Collectors.toSet());
  }

  /** Cancels what was submitted, also a job whose id a Ctrl-C kept sbatch from printing. */
  void cancelAll() {
    Set<String> ids = new TreeSet<>();
    try {
      call(List.of("squeue", "--noheader", "--all", "--name=" + jobName, "--format=%F"))
          .lines()
          .map(String::strip)
          .filter(id -> id.matches("\\d+"))
          .forEach(ids::add);
    } catch (InconclusiveException e) {
      ids.addAll(jobs);
    }
    if (!ids.isEmpty()) {
      call(Stream.concat(Stream.of("scancel"), ids.stream()).toList());
    }
  }

  static String ranges(Collection<Integer> indexes) {
    SortedSet<Integer> sorted = new TreeSet<>(indexes);
    StringJoiner text = new StringJoiner(",");
    for (int first : sorted) {
      if (!sorted.contains(first - 1)) {
        int last = first;
        while (sorted.contains(last + 1)) {
          last++;
        }
        text.add(first == last ? Integer.toString(first) : first + "-" + last);
      }
    }
    return text.toString();
  }

  private String call(List<String> line) {
    Path output = folder.newPath("slurm");
    Process process;
    try {
      process =
          new ProcessBuilder(line)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
    } catch (IOException e) {
      throw new BadInputException(
          "--slurm", "cannot start " + line.get(0) + "; without Slurm, use --shard I/N and merge");
    }
    try {
      process.getOutputStream().close();
      process
          .onExit()
          .completeOnTimeout(process, COMMAND_LIMIT.toSeconds(), TimeUnit.SECONDS)
          .join();
      String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip();
      if (process.isAlive() || process.exitValue() != 0) {
        throw new InconclusiveException(
            line.get(0) + (process.isAlive() ? " did not answer: " : " failed: ") + text);
      }
      return text;
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the answer of " + line.get(0), e);
    } finally {
      process.destroyForcibly();
      WorkFolder.delete(output);
    }
  }
}
