package dev.ninelives.harness.internal.campaign.slurm;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.ledger.Ledger;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The shards of one command, as tasks of a job array. Each writes to a folder that this machine can
 * see too. A task that has left the queue without finishing its ledgers is lost, and is submitted
 * again to resume from them.
 */
public final class JobArray {
  private static final int MOST_SUBMISSIONS = 4;
  private static final long POLL_NANOS = 1_000_000_000L;
  private static final int MOST_FAILED_POLLS = 30;
  private static final int POLLS_AFTER_CANCELLING = 40;

  private final Path folder;
  private final int scenarios;
  private final List<String> sbatchOptions;
  private final Slurm slurm;
  private final Consumer<String> log;
  private final Map<Integer, Integer> submissions = new TreeMap<>();

  /**
   * Sets the array up.
   *
   * @param folder takes the script, and a folder and a log for each shard
   * @param scenarios how many each shard runs
   * @param log takes a line for each submission
   */
  public JobArray(
      Path folder,
      int shards,
      int scenarios,
      List<String> sbatchOptions,
      WorkFolder work,
      Consumer<String> log) {
    this.folder = folder.toAbsolutePath();
    this.scenarios = scenarios;
    this.sbatchOptions = sbatchOptions;
    this.log = log;
    slurm = new Slurm(work);
    IntStream.rangeClosed(1, shards).forEach(shard -> submissions.put(shard, 0));
  }

  /** Runs {@code command} once for each shard, until all are done or given up, or Ctrl-C comes. */
  public void run(List<String> command, Progress progress) {
    Path script = writeScript(command);
    Set<Integer> open = new TreeSet<>(submissions.keySet());
    Set<Integer> lost = new TreeSet<>(open);
    try {
      int failedPolls = 0;
      while (!open.isEmpty() && !Interruption.isRequested()) {
        submit(script, lost);
        lost.clear();
        pause();
        try {
          sortOut(slurm.active(), open, lost);
          failedPolls = 0;
        } catch (InconclusiveException e) {
          if (++failedPolls == MOST_FAILED_POLLS) {
            throw e;
          }
        }
        long trials =
            submissions.keySet().stream()
                .flatMap(shard -> ledgers(shard).stream())
                .mapToLong(JobArray::trials)
                .sum();
        int done = submissions.size() - open.size();
        progress.report(
            done,
            submissions.size(),
            done
                + " of "
                + Text.count(submissions.size(), "shard")
                + " done, "
                + Text.count(trials, "trial"));
      }
    } finally {
      if (!open.isEmpty()) {
        cancel();
      }
    }
  }

  private void submit(Path script, Set<Integer> shards) {
    if (!shards.isEmpty()) {
      boolean again = shards.stream().anyMatch(shard -> requireNonNull(submissions.get(shard)) > 0);
      String job = slurm.submit(script, shards, sbatchOptions);
      shards.forEach(shard -> submissions.merge(shard, 1, Integer::sum));
      log.accept(
          (again ? "submitted lost shards " : "submitted shards ")
              + Slurm.ranges(shards)
              + (again ? " again" : "")
              + " as Slurm job "
              + job);
    }
  }

  /** Looks at the open shards that have left the queue. */
  private void sortOut(Set<Integer> active, Set<Integer> open, Set<Integer> lost) {
    for (int shard : List.copyOf(open)) {
      if (active.contains(shard)) {
        continue;
      }
      if (ledgers(shard).stream().filter(Ledger::isFinished).count() == scenarios) {
        open.remove(shard);
      } else if (requireNonNull(submissions.get(shard)) < MOST_SUBMISSIONS) {
        lost.add(shard);
      } else {
        log.accept(
            "gave up shard "
                + shard
                + " after "
                + MOST_SUBMISSIONS
                + " tries; see "
                + folder.resolve(shard + ".log"));
        open.remove(shard);
      }
    }
  }

  /** Waits a little for the tasks to go, since they save what they have as they do. */
  private void cancel() {
    slurm.cancelAll();
    for (int poll = 0; poll < POLLS_AFTER_CANCELLING && !slurm.active().isEmpty(); poll++) {
      LockSupport.parkNanos(POLL_NANOS / 4);
    }
  }

  private static void pause() {
    for (int tenth = 0; tenth < 10 && !Interruption.isRequested(); tenth++) {
      LockSupport.parkNanos(POLL_NANOS / 10);
    }
  }

  private List<Ledger> ledgers(int shard) {
    try {
      return Shards.shelvesIn(folder.resolve(Integer.toString(shard))).stream()
          .map(Ledger::read)
          .toList();
    } catch (BadInputException notYet) {
      return List.of();
    }
  }

  private static long trials(Ledger ledger) {
    Counts counts = ledger.result().counts();
    return counts == null ? 0 : counts.trials();
  }

  private Path writeScript(List<String> command) {
    String task = "\"$SLURM_ARRAY_TASK_ID\"";
    String own = quoted(folder.toString()) + "/" + task;
    String script =
        String.join(
            "\n",
            "#!/bin/sh",
            "exec >>" + own + ".log 2>&1",
            "cd " + quoted(Path.of("").toAbsolutePath().toString()) + " || exit 2",
            "[ -d \"${TMPDIR:-}\" ] || unset TMPDIR",
            "exec "
                + command.stream().map(JobArray::quoted).collect(Collectors.joining(" "))
                + " --resume --shard "
                + task
                + "/"
                + submissions.size()
                + " --out "
                + own,
            "");
    try {
      return Files.writeString(Files.createDirectories(folder).resolve("job.sh"), script);
    } catch (IOException e) {
      throw new InconclusiveException("cannot write the job's script", e);
    }
  }

  private static String quoted(String word) {
    return TextReport.shellWord(word);
  }
}
