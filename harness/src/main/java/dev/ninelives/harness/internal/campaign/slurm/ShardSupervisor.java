package dev.ninelives.harness.internal.campaign.slurm;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.slurm.SlurmCampaign.ShardProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sees the shards of a campaign through Slurm. A shard whose task has ended without finishing its
 * ledgers is lost, and is submitted again to resume from them. A shard is in one job array at a
 * time. The tasks' files are read every second, and Slurm is asked ever more rarely.
 */
public final class ShardSupervisor {
  private static final int MOST_TASKS_PER_SHARD = 4;
  private static final long LONGEST_PAUSE_SECONDS = 60;
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(15);
  private static final long SECONDS_TO_SAVE = 10;

  /** If sbatch has accepted nothing yet, an option is more likely at fault than the controller. */
  private static final int MOST_REFUSALS_AT_FIRST = 4;

  private static final int MOST_REFUSALS = 10;

  private final SlurmCampaign campaign;
  private final Slurm slurm;
  private final Consumer<String> log;
  private final int highestIndex;
  private final List<JobArray> arrays = new ArrayList<>();
  private final Set<Integer> unassigned = new TreeSet<>();
  private final Map<Integer, Integer> tasksLost = new HashMap<>();
  private final Map<Integer, ShardProgress> progress = new HashMap<>();
  private final Backoff queries = new Backoff();
  private final Backoff submissions = new Backoff();
  private int shardsDone;
  private boolean anyAccepted;
  private int refusalsWhileIdle;
  private String lastComplaint = "";

  /** Pauses that double, up to a minute. */
  private static final class Backoff {
    private long due;
    private long pause = 1;

    boolean isDue(long now) {
      return now >= due;
    }

    void postpone(long now) {
      due = now + pause;
      pause = Math.min(2 * pause, LONGEST_PAUSE_SECONDS);
    }

    void reset() {
      due = 0;
      pause = 1;
    }
  }

  /**
   * Takes over the tasks that earlier commands have left in the campaign's folder.
   *
   * @param log takes a line for each submission and each fault
   */
  public ShardSupervisor(SlurmCampaign campaign, Slurm slurm, Consumer<String> log) {
    this.campaign = campaign;
    this.slurm = slurm;
    this.log = log;
    highestIndex = slurm.highestIndex();
    IntStream.rangeClosed(1, campaign.shards()).forEach(unassigned::add);
    for (Submission earlier : Submission.readAll(campaign)) {
      JobArray array = new JobArray(earlier, true, 0);
      if (!array.shards().isEmpty()) {
        arrays.add(array);
        unassigned.removeAll(array.shards());
        log.accept("watching shards " + Slurm.ranges(array.shards()) + " of an earlier command");
      }
    }
  }

  /** Returns when every shard is done or given up. Ctrl-C cancels the jobs. */
  public void run(Progress display) {
    long start = System.nanoTime();
    try {
      long before = start;
      while (!Interruption.isRequested() && step(secondsSince(start), display)) {
        // With thousands of shards, the shared file system gets longer rests.
        long rest = Math.min(4 * secondsSince(before) + 1, LONGEST_PAUSE_SECONDS);
        for (long tenth = 0; tenth < 10 * rest && !Interruption.isRequested(); tenth++) {
          LockSupport.parkNanos(100_000_000);
        }
        before = System.nanoTime();
      }
    } finally {
      cancelAll();
    }
  }

  /** Does what is due, {@code now} seconds after the start, and says whether work is left. */
  boolean step(long now, Progress display) {
    arrays.forEach(array -> array.readHeartbeats(now));
    if (!arrays.isEmpty() && queries.isDue(now)) {
      queries.postpone(now);
      readQueue(now);
    }
    for (JobArray array : List.copyOf(arrays)) {
      array.takeEnded().forEach(this::settle);
      if (array.shards().isEmpty()) {
        arrays.remove(array);
      } else if (array.isAccepted() && now - array.lastNews() > LONGEST_SILENCE.toSeconds()) {
        giveUp(array, "squeue has not shown them for " + LONGEST_SILENCE.toMinutes() + " minutes");
      }
    }
    assign(now);
    if (submissions.isDue(now)) {
      submit(now);
    }
    report(display);
    return !arrays.isEmpty();
  }

  private void readQueue(long now) {
    List<String> names = arrays.stream().map(array -> array.submission().jobName()).toList();
    Set<String> clusters = new TreeSet<>();
    arrays.forEach(array -> clusters.addAll(array.submission().clusters()));
    List<Slurm.Task> queue = new ArrayList<>();
    try {
      clusters.forEach(cluster -> queue.addAll(slurm.tasks(cluster, names)));
    } catch (InconclusiveException e) {
      complain(e);
      return;
    }
    arrays.forEach(array -> array.readQueue(queue, now));
  }

  /** Decides what becomes of a shard whose task has ended. */
  private void settle(int shard) {
    ShardProgress latest = campaign.progress(shard);
    progress.put(shard, latest);
    if (latest.finished()) {
      shardsDone++;
    } else if (tasksLost.merge(shard, 1, Integer::sum) < MOST_TASKS_PER_SHARD) {
      unassigned.add(shard);
    } else {
      log.accept(
          "gave up shard %s after %s tries; see %s"
              .formatted(shard, MOST_TASKS_PER_SHARD, campaign.log(shard)));
    }
  }

  /** Puts the shards that have no task into as many arrays as Slurm's highest index needs. */
  private void assign(long now) {
    unassigned.stream()
        .collect(
            Collectors.groupingBy(
                shard -> (shard - 1) / highestIndex * highestIndex,
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (offset, shards) ->
                arrays.add(
                    new JobArray(
                        Submission.create(campaign, offset, shards, slurm.requestedClusters()),
                        false,
                        now)));
    unassigned.clear();
  }

  private void submit(long now) {
    for (JobArray array : arrays) {
      if (!array.isAccepted() && !Interruption.isRequested()) {
        String job;
        try {
          job = array.submit(slurm, now);
        } catch (InconclusiveException e) {
          onRefusal(e, now);
          return;
        }
        anyAccepted = true;
        refusalsWhileIdle = 0;
        submissions.reset();
        queries.reset();
        String shards = Slurm.ranges(array.shards());
        boolean again = array.shards().stream().anyMatch(tasksLost::containsKey);
        log.accept(
            (again ? "submitted lost shards " + shards + " again" : "submitted shards " + shards)
                + " as Slurm job "
                + job);
      }
    }
  }

  /** A refusal costs nothing while other tasks are in the queue, and they may be its cause. */
  private void onRefusal(InconclusiveException refusal, long now) {
    submissions.postpone(now);
    complain(refusal);
    anyAccepted |= arrays.stream().anyMatch(JobArray::isAccepted);
    if (arrays.stream().noneMatch(JobArray::isAccepted)
        && ++refusalsWhileIdle >= (anyAccepted ? MOST_REFUSALS : MOST_REFUSALS_AT_FIRST)) {
      if (!anyAccepted && shardsDone == 0) {
        throw refusal;
      }
      List.copyOf(arrays).forEach(array -> giveUp(array, String.valueOf(refusal.getMessage())));
    }
  }

  private void complain(InconclusiveException fault) {
    String complaint = fault.getMessage() + "; trying again";
    if (!complaint.equals(lastComplaint) && !Interruption.isRequested()) {
      lastComplaint = complaint;
      log.accept(complaint);
    }
  }

  private void giveUp(JobArray array, String reason) {
    log.accept("gave up shards " + Slurm.ranges(array.shards()) + ": " + reason);
    cancel(array);
    arrays.remove(array);
  }

  /** Whatever becomes of scancel, no task of the array starts its shard after this. */
  private void cancel(JobArray array) {
    Submission submission = array.submission();
    array.shards().forEach(submission::withdraw);
    for (String cluster : submission.clusters()) {
      try {
        slurm.cancel(cluster, submission.jobName());
      } catch (InconclusiveException | BadInputException e) {
        if (array.isAccepted()) {
          log.accept(e.getMessage() + "; cancel the job " + submission.jobName() + " yourself");
        }
      }
    }
  }

  /** Waits a little for the tasks to go, since they save what they have as they do. */
  void cancelAll() {
    arrays.forEach(this::cancel);
    long start = System.nanoTime();
    while (!arrays.isEmpty() && secondsSince(start) < SECONDS_TO_SAVE) {
      LockSupport.parkNanos(100_000_000);
      arrays.forEach(JobArray::takeEnded);
      arrays.removeIf(array -> array.shards().isEmpty());
    }
  }

  private void report(Progress display) {
    Map<String, Integer> statuses = new TreeMap<>();
    for (JobArray array : arrays) {
      array.statuses().forEach(status -> statuses.merge(status, 1, Integer::sum));
      array.started().forEach(shard -> progress.put(shard, campaign.progress(shard)));
    }
    StringJoiner text = new StringJoiner(", ");
    text.add(shardsDone + " of " + Text.count(campaign.shards(), "shard") + " done");
    statuses.forEach((status, tasks) -> text.add(tasks + " " + status));
    text.add(
        Text.count(progress.values().stream().mapToLong(ShardProgress::trials).sum(), "trial"));
    double done = progress.values().stream().mapToDouble(ShardProgress::fraction).sum();
    display.report(Math.round(1000 * done), 1000L * campaign.shards(), text.toString());
  }

  private static long secondsSince(long startNanos) {
    return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
  }
}
