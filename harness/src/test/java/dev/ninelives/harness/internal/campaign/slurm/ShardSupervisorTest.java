package dev.ninelives.harness.internal.campaign.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that a real Slurm cannot give on demand, from scripts that stand in for its commands. */
class ShardSupervisorTest {
  @TempDir Path folder;
  private final WorkFolder work = new WorkFolder();
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> log = new ArrayList<>();

  private SlurmCampaign campaign;
  private ShardSupervisor supervisor;
  private long now;
  private String status = "";

  @BeforeEach
  void withAnEmptyQueue() throws IOException {
    environment.put("PATH", folder.toString());
    standIn("sbatch", "echo 7");
    standIn("squeue", "");
    standIn("scancel", "");
  }

  @AfterEach
  void close() {
    work.close();
  }

  @Test
  void jobThatSqueueNeverShowsIsSubmittedOnceAndCancelledInTheEnd() throws IOException {
    start(2);

    assertThat(pass(600)).isTrue();
    assertThat(status).contains("2 not shown by squeue");
    assertThat(pass(600)).isFalse();
    assertThat(calls("sbatch")).hasSize(1);
    assertThat(calls("scancel")).containsExactly("--name=" + only().jobName());
    assertThat(log).last().asString().startsWith("gave up shards 1-2: squeue has not shown");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--clusters=other", "-Mother", "-M other", "--clusters=all", "--hold"})
  void jobIsWatchedAndCancelledOnTheClusterThatTookIt(String options) throws IOException {
    standIn("sbatch", "echo 'sbatch: a warning'; echo '7;other'");
    start(1, options.split(" ", -1));
    pass(1);
    standIn("squeue", "[ $1 != --clusters=other ] || " + lines("1|PENDING|Priority"));

    pass(2000);
    supervisor.cancelAll();

    assertThat(status).contains("1 pending (Priority)");
    assertThat(calls("sbatch")).hasSize(1);
    assertThat(calls("scancel")).containsExactly("--clusters=other --name=" + only().jobName());
  }

  @Test
  void variablesThatHideTasksDoNotReachTheCommands() throws IOException {
    environment.putAll(
        Map.of(
            "SQUEUE_STATES", "F", "SCANCEL_STATE", "R", "SBATCH_WAIT", "1", "SBATCH_QOS", "kept"));
    standIn("sbatch", "echo \"$SQUEUE_STATES$SCANCEL_STATE$SBATCH_WAIT$SBATCH_QOS\"; exit 1");
    start(1);

    pass(1);

    assertThat(log).containsExactly("sbatch failed: kept; trying again");
  }

  @Test
  void taskThatSqueueStopsShowingIsLostOnlyOnceItsHeartbeatStopsToo() throws IOException {
    start(1);
    pass(1);
    Path started = Files.createDirectory(only().folder().resolve("1.started"));
    standIn("squeue", lines("1|RUNNING|None"));
    pass(10);
    standIn("squeue", "");

    for (int minute = 1; minute <= 20; minute++) {
      Files.setLastModifiedTime(started, FileTime.from(minute, TimeUnit.MINUTES));
      pass(60);
    }
    assertThat(calls("sbatch")).hasSize(1);
    pass(200);
    assertThat(calls("sbatch")).hasSize(2);
  }

  @Test
  void refusedResubmissionLeavesTheOtherShardsRunningAndIsTriedUntilItSucceeds()
      throws IOException {
    start(2);
    pass(1);
    standIn("squeue", lines("1|NODE_FAIL|NodeDown", "2|RUNNING|None"));
    standIn("sbatch", "echo 'over the limit'; exit 1");

    assertThat(pass(1200)).isTrue();
    assertThat(status).contains("1 not submitted", "1 running");
    standIn("sbatch", "echo 8");
    pass(61);

    assertThat(calls("scancel")).isEmpty();
    assertThat(log)
        .containsExactly(
            "submitted shards 1-2 as Slurm job 7",
            "sbatch failed: over the limit; trying again",
            "submitted lost shards 1 again as Slurm job 8");
  }

  @Test
  void refusalThatLastsEndsTheCommandAndLeavesLaterWorkToTheMerge() throws IOException {
    standIn("sbatch", "echo 'no such partition'; exit 1");
    start(1);
    assertThatThrownBy(() -> pass(10)).hasMessage("sbatch failed: no such partition");
    supervisor.cancelAll();

    standIn("sbatch", "echo 7");
    start(1);
    pass(1);
    standIn("sbatch", "echo down; exit 1");
    Submission.readAll(campaign).forEach(submission -> submission.end(1));

    assertThat(pass(120)).isTrue();
    assertThat(pass(600)).isFalse();
    assertThat(log).last().isEqualTo("gave up shards 1: sbatch failed: down");
  }

  @Test
  void jobThatSlurmAcceptedThoughSbatchFailedIsNotSubmittedAgain() throws IOException {
    standIn("sbatch", "echo 'Socket timed out'; exit 1");
    start(1);
    pass(1);
    standIn("squeue", lines("1|PENDING|Resources"));

    assertThat(pass(100)).isTrue();

    assertThat(calls("sbatch")).hasSize(1);
  }

  @Test
  void failingSqueueCancelsNothingAndIsAskedAboutOnceAMinute() throws IOException {
    standIn("squeue", "echo 'no controller'; exit 1");
    start(1);

    assertThat(pass(600)).isTrue();

    assertThat(calls("squeue")).hasSizeBetween(10, 16);
    assertThat(calls("sbatch")).hasSize(1);
    assertThat(calls("scancel")).isEmpty();
  }

  @Test
  void withoutSlurmTheErrorNamesSbatch() {
    environment.put("PATH", folder.resolve("nowhere").toString());
    start(1);

    assertThatThrownBy(() -> supervisor.run(Progress.NONE))
        .hasMessageStartingWith("--slurm: cannot find sbatch");
  }

  @Test
  void shardIsGivenUpAfterFourTasks() throws IOException {
    standIn("squeue", "for a; do case $a in --name=*) echo \"${a#*=}|1|FAILED|None\";; esac; done");
    start(1);

    assertThat(pass(60)).isFalse();

    assertThat(calls("sbatch")).hasSize(4);
    assertThat(log).last().asString().startsWith("gave up shard 1 after 4 tries");
  }

  @Test
  void resumedCommandWatchesTheTasksOfAKilledOne() throws IOException {
    start(2);
    pass(1);
    standIn("squeue", lines("2|RUNNING|None"));

    start(2);
    pass(30);

    assertThat(arrays()).containsExactly("1-2", "1");
  }

  @Test
  void shardsBeyondTheHighestIndexGoIntoFurtherArrays() throws IOException {
    start(2001);
    pass(1);
    assertThat(arrays()).containsExactly("1-1000", "1-1000", "1");
    assertThat(log).last().isEqualTo("submitted shards 2001 as Slurm job 7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MaxArraySize   = 4", "MaxArraySize = 9\nSchedulerParameters = max_array_tasks=3"})
  void clusterSetsTheHighestIndex(String configuration) throws IOException {
    standIn("scontrol", "echo '" + configuration + "'");
    start(5);
    pass(1);
    assertThat(arrays()).containsExactly("1-3", "1-2");
  }

  @Test
  void ofTwoTasksForOneShardOneRunsAndItSavesBeforeItEnds() throws Exception {
    Path ran = folder.resolve("ran");
    List<String> command =
        List.of(
            "sh",
            "-c",
            "trap 'echo saved >>\"$0\"; exit 3' TERM; echo $3 >>\"$0\"; while sleep 0.05; do :; done",
            ran.toString());
    campaign = new SlurmCampaign(folder, command, 1002, 1);
    Submission submission = Submission.create(campaign, 1000, List.of(1001, 1002), List.of(""));
    Process first = task(submission, 1);
    try {
      Instant deadline = Instant.now().plusSeconds(60);
      while (ran.toFile().length() == 0 && Instant.now().isBefore(deadline)) {
        LockSupport.parkNanos(5_000_000);
      }
      assertThat(submission.withdraw(1001)).isFalse();
      assertThat(submission.withdraw(1002)).isTrue();

      assertThat(task(submission, 1).onExit().get(60, TimeUnit.SECONDS).exitValue()).isZero();
      assertThat(task(submission, 2).onExit().get(60, TimeUnit.SECONDS).exitValue()).isZero();
      assertThat(submission.hasEnded(1001)).isFalse();
    } finally {
      first.destroy();
    }

    first.onExit().get(60, TimeUnit.SECONDS);
    assertThat(Files.readAllLines(ran)).containsExactly("1001/1002", "saved");
    assertThat(submission.hasEnded(1001)).isTrue();
  }

  private static Process task(Submission submission, int index) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", submission.script().toString());
    builder.environment().put("SLURM_ARRAY_TASK_ID", Integer.toString(index));
    return builder.start();
  }

  private void start(int shards, String... sbatchOptions) {
    campaign = new SlurmCampaign(folder.resolve("out"), List.of("true"), shards, 1);
    supervisor =
        new ShardSupervisor(
            campaign, new Slurm(work, List.of(sbatchOptions), environment), log::add);
    now = 0;
  }

  /** Lets seconds pass at once, and says whether work is left. */
  private boolean pass(int seconds) {
    for (int second = 0; second < seconds; second++) {
      if (!supervisor.step(now++, (done, total, text) -> status = text)) {
        return false;
      }
    }
    return true;
  }

  private void standIn(String program, String body) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(
            folder.resolve(program), "#!/bin/sh\necho \"$*\" >>\"$0.calls\"\n" + body + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }

  private List<String> calls(String program) throws IOException {
    Path file = folder.resolve(program + ".calls");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private List<String> arrays() throws IOException {
    return calls("sbatch").stream()
        .map(call -> call.replaceFirst(".*--array=(\\S+).*", "$1"))
        .toList();
  }

  private Submission only() {
    assertThat(Submission.readAll(campaign)).hasSize(1);
    return Submission.readAll(campaign).get(0);
  }

  /** Returns a command that prints these tasks of the only job so far. */
  private String lines(String... tasks) {
    return "printf '" + only().jobName() + "|%s\\n' '" + String.join("' '", tasks) + "'";
  }
}
