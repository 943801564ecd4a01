package dev.ninelives.harness.internal.campaign.slurm;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's commands. Arguments go to them as they are, through no shell. */
public final class Slurm {
  /** A busy controller makes sbatch try again by itself, for two minutes. */
  private static final Duration SUBMIT_LIMIT = Duration.ofMinutes(5);

  private static final Duration QUERY_LIMIT = Duration.ofMinutes(1);
  private static final Duration LIMIT_AFTER_CTRL_C = Duration.ofSeconds(4);

  /** What the default {@code MaxArraySize} of 1001 allows. */
  private static final int DEFAULT_HIGHEST_INDEX = 1000;

  /** These would hide tasks from squeue or scancel, or make sbatch wait for the job's end. */
  private static final Pattern UNWANTED_VARIABLES =
      Pattern.compile("SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT");

  private static final Pattern CLUSTERS_OPTION =
      Pattern.compile("(?m)^(?:-M\n?|--clusters?[=\n])(.+)$");
  private static final Pattern JOB = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("\\b(MaxArraySize|max_array_tasks) *= *(\\d{1,9})");

  private final WorkFolder folder;
  private final List<String> sbatchOptions;
  private final Map<String, String> environment;

  /**
   * A job that sbatch accepted.
   *
   * @param cluster where it went, or empty for the local cluster
   */
  record Job(String id, String cluster) {}

  /**
   * A line of squeue.
   *
   * @param index empty if the line stands for several tasks
   * @param reason why it is pending, as a code such as {@code Priority}
   */
  record Task(String jobName, OptionalInt index, String state, String reason) {
    /** A state that is not known here counts as one in which the task may still run. */
    private static final Set<String> FINAL_STATES =
        Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "TIMEOUT");

    boolean hasEnded() {
      return FINAL_STATES.contains(state);
    }
  }

  /**
   * Sets the commands up.
   *
   * @param environment the variables that they get, and the {@code PATH} on which they are found
   */
  public Slurm(WorkFolder folder, List<String> sbatchOptions, Map<String, String> environment) {
    this.folder = folder;
    this.sbatchOptions = sbatchOptions;
    this.environment = environment;
  }

  /** Returns the clusters that sbatch is asked to choose from, or one empty name for the local. */
  List<String> requestedClusters() {
    String names =
        CLUSTERS_OPTION
            .matcher(String.join("\n", sbatchOptions))
            .results()
            .map(option -> option.group(1))
            .reduce((earlier, later) -> later)
            .orElse(environment.getOrDefault("SBATCH_CLUSTERS", ""));
    return List.of(names.split(",", -1));
  }

  /** Returns the highest index of a job array whose indexes start at 1. */
  int highestIndex() {
    return requestedClusters().stream()
        .mapToInt(this::highestIndex)
        .min()
        .orElse(DEFAULT_HIGHEST_INDEX);
  }

  private int highestIndex(String cluster) {
    try {
      return ARRAY_LIMIT
          .matcher(call(QUERY_LIMIT, "scontrol", cluster, List.of("show", "config")))
          .results()
          .mapToInt(
              limit ->
                  Integer.parseInt(limit.group(2))
                      - (limit.group(1).equals("MaxArraySize") ? 1 : 0))
          .filter(index -> index > 0)
          .min()
          .orElse(DEFAULT_HIGHEST_INDEX);
    } catch (InconclusiveException | BadInputException unavailable) {
      return DEFAULT_HIGHEST_INDEX;
    }
  }

  /** Submits a job array. If this throws, Slurm may have accepted the job all the same. */
  Job submit(String jobName, Collection<Integer> indexes, Path script) {
    List<String> arguments = new ArrayList<>(List.of("--output=/dev/null"));
    arguments.addAll(sbatchOptions);
    arguments.addAll(
        List.of(
            "--parsable",
            "--no-requeue",
            "--job-name=" + jobName,
            "--array=" + ranges(indexes),
            script.toString()));
    String answer = call(SUBMIT_LIMIT, "sbatch", "", arguments);
    Matcher job = JOB.matcher(answer);
    if (!job.find()) {
      throw new InconclusiveException("sbatch printed no job id: " + answer);
    }
    return new Job(job.group(1), job.group(2) == null ? "" : job.group(2));
  }

  /** Returns the tasks of these jobs, with those that have ended in the last few minutes. */
  List<Task> tasks(String cluster, Collection<String> jobNames) {
    List<String> arguments =
        List.of(
            "--noheader",
            "--all",
            "--array",
            "--states=all",
            "--name=" + String.join(",", jobNames),
            "--format=%j|%K|%T|%r");
    return call(QUERY_LIMIT, "squeue", cluster, arguments)
        .lines()
        .map(line -> line.strip().split("\\|", 4))
        .filter(fields -> fields.length == 4)
        .map(fields -> new Task(fields[0], index(fields[1]), fields[2], fields[3]))
        .toList();
  }

  private static OptionalInt index(String text) {
    return text.matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(text)) : OptionalInt.empty();
  }

  /** Cancels by name, which also reaches a job whose id sbatch never printed. */
  void cancel(String cluster, String jobName) {
    call(QUERY_LIMIT, "scancel", cluster, List.of("--name=" + jobName));
  }

  /** Returns numbers as Slurm writes them: {@code 1-3,7}. */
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

  private String call(Duration limit, String program, String cluster, List<String> arguments) {
    List<String> line = new ArrayList<>(List.of(find(program)));
    if (!cluster.isEmpty()) {
      line.add("--clusters=" + cluster);
    }
    line.addAll(arguments);
    Path output = folder.newPath("slurm");
    ProcessBuilder builder =
        new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder.environment().keySet().removeIf(UNWANTED_VARIABLES.asMatchPredicate());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      boolean answered = awaitOrKill(process, limit);
      String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip();
      if (!answered || process.exitValue() != 0) {
        throw new InconclusiveException(
            program + (answered ? " failed: " : " did not answer: ") + text.replace('\n', ' '));
      }
      return text;
    } catch (IOException e) {
      throw new InconclusiveException("cannot run " + program, e);
    } finally {
      WorkFolder.delete(output);
    }
  }

  /** Says whether the process ended by itself. */
  private static boolean awaitOrKill(Process process, Duration limit) {
    long start = System.nanoTime();
    while (process.isAlive()) {
      if (System.nanoTime() - start
          > (Interruption.isRequested() ? LIMIT_AFTER_CTRL_C : limit).toNanos()) {
        process.destroyForcibly();
        return false;
      }
      LockSupport.parkNanos(5_000_000);
    }
    return true;
  }

  private String find(String program) {
    return Arrays.stream(environment.getOrDefault("PATH", "").split(":", -1))
        .map(entry -> Path.of(entry, program).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--slurm",
                    "cannot find " + program + "; without Slurm, use --shard I/N and merge"))
        .toString();
  }
}
