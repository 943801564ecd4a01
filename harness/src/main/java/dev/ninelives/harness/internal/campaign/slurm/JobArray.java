package dev.ninelives.harness.internal.campaign.slurm;

import static java.util.Objects.requireNonNull;

import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What is known of the tasks of one {@link Submission}. A task has ended when it says so, or squeue
 * does. That squeue does not show it proves nothing by itself. Times are seconds on any one clock.
 */
final class JobArray {
  /** Twice as long as an NFS client may keep a file's old time. */
  private static final long SILENCE_SECONDS = Duration.ofMinutes(2).toSeconds();

  private static final String RUNNING = "running";
  private static final String NOT_SHOWN = "not shown by squeue";

  private final Map<Integer, Task> open = new TreeMap<>();
  private Submission submission;
  private boolean accepted;
  private boolean everShown;
  private long lastNews;

  private static final class Task {
    FileTime heartbeat = FileTime.fromMillis(0);
    boolean started;
    long lastSeen;
    String status = "submitted";
  }

  /**
   * Begins to watch.
   *
   * @param earlier whether an earlier command made it, so that it may have left the queue long ago
   */
  JobArray(Submission submission, boolean earlier, long now) {
    this.submission = submission;
    accepted = earlier;
    everShown = earlier;
    lastNews = now;
    for (int shard : submission.shards()) {
      if (!submission.hasEnded(shard)) {
        open.computeIfAbsent(shard, first -> new Task()).lastSeen = now;
      }
    }
  }

  Submission submission() {
    return submission;
  }

  /** Returns the shards whose tasks have not ended. */
  Set<Integer> shards() {
    return open.keySet();
  }

  /** Says whether Slurm is known to have the job. */
  boolean isAccepted() {
    return accepted;
  }

  /** Returns when sbatch, squeue or a task last gave a sign of the job. */
  long lastNews() {
    return lastNews;
  }

  /** Hands the job to sbatch, and returns its id. */
  String submit(Slurm slurm, long now) {
    List<Integer> indexes = shards().stream().map(shard -> shard - submission.offset()).toList();
    Slurm.Job job = slurm.submit(submission.jobName(), indexes, submission.script());
    accepted = true;
    lastNews = now;
    if (!submission.clusters().contains(job.cluster())) {
      List<String> clusters = new ArrayList<>(submission.clusters());
      clusters.removeAll(List.of("", "all"));
      clusters.add(job.cluster());
      submission = submission.on(clusters);
    }
    return job.id();
  }

  /** Takes in the heartbeats. */
  void readHeartbeats(long now) {
    open.forEach(
        (shard, task) -> {
          FileTime heartbeat = submission.heartbeat(shard);
          if (heartbeat != null && !heartbeat.equals(task.heartbeat)) {
            task.heartbeat = heartbeat;
            task.started = true;
            task.status = RUNNING;
            see(task, now);
          }
        });
  }

  /** Takes in what squeue shows of this job and others. */
  void readQueue(List<Slurm.Task> queue, long now) {
    // An index comes twice if sbatch was tried again after Slurm had accepted the job.
    Map<Integer, Slurm.Task> shown = new HashMap<>();
    for (Slurm.Task line : queue) {
      if (line.jobName().equals(submission.jobName())) {
        accepted = true;
        everShown = true;
        if (line.index().isPresent()) {
          int shard = line.index().getAsInt() + submission.offset();
          shown.merge(shard, line, (one, other) -> one.hasEnded() ? other : one);
        } else if (!line.hasEnded()) {
          open.keySet().forEach(shard -> shown.put(shard, line));
        }
      }
    }
    open.forEach(
        (shard, task) -> {
          Slurm.Task line = shown.get(shard);
          if (line == null) {
            miss(shard, task, now);
          } else if (line.hasEnded()) {
            submission.end(shard);
          } else {
            task.status = status(line);
            see(task, now);
          }
        });
  }

  private void see(Task task, long now) {
    accepted = true;
    task.lastSeen = now;
    lastNews = now;
  }

  private void miss(int shard, Task task, long now) {
    task.status = NOT_SHOWN;
    if (task.started && now - task.lastSeen > SILENCE_SECONDS) {
      submission.end(shard);
    } else if (!task.started && everShown) {
      submission.withdraw(shard);
    }
  }

  private static String status(Slurm.Task line) {
    String state = line.state().toLowerCase(Locale.ROOT);
    boolean explained = !state.equals(RUNNING) && !line.reason().matches("|None");
    return explained ? state + " (" + line.reason() + ")" : state;
  }

  /** Returns the shards whose tasks have ended since the last call. */
  List<Integer> takeEnded() {
    List<Integer> ended = open.keySet().stream().filter(submission::hasEnded).toList();
    ended.forEach(open::remove);
    return ended;
  }

  /** Returns words such as {@code pending (Priority)} for each task that has not ended. */
  List<String> statuses() {
    return open.values().stream().map(task -> accepted ? task.status : "not submitted").toList();
  }

  /** Returns the shards whose tasks have started and not ended. */
  List<Integer> started() {
    return open.keySet().stream().filter(shard -> requireNonNull(open.get(shard)).started).toList();
  }
}
