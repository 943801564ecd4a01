package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs the private Slurm of {@code .ci/slurm.sh}, and never submits to any other. */
@Tag("long")
class SlurmIT {
  /** A name that a shell would split, expand and run. */
  private static final String ODD = "it's $(touch oops) 100%j";

  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void withLivesThatWaitForAFile() {
    Programs.requireThat(
        System.getenv("NINELIVES_TEST_SLURM") != null, "no Slurm was started by .ci/slurm.sh");
    ninelives = new Ninelives(folder);
    // With these, squeue would show no task and scancel would cancel none.
    ninelives.environment.putAll(Map.of("SQUEUE_PARTITION", "other", "SCANCEL_PARTITION", "other"));
    // Once a task has run some trials, its lives wait while the file "hold" exists.
    ninelives.protocol(
        "Holding",
        "",
        """
        String task = System.getenv("SLURM_ARRAY_TASK_ID");
        if (task != null && Files.exists(Path.of("hold"))) {
          log("lives-" + task, "");
          while (new java.io.File("lives-" + task).length() > 800 && Files.exists(Path.of("hold"))) {
            java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
          }
        }
        r.read();
        return x.compareAndSet(Memory.EMPTY, proposal) ? proposal : 10;
        """,
        "");
    ninelives.write(
        ODD + ".yaml",
        "protocol: Holding.java\ntrials: 1500\nlanes: 100\nexpect: agreement\nlimits: {silence: 200}");
    ninelives.write("hold", "");
  }

  private static String slurm(String... command) throws IOException {
    return new String(
            new ProcessBuilder(command).start().getInputStream().readAllBytes(),
            StandardCharsets.UTF_8)
        .strip();
  }

  private Ninelives.Started startUntilHalfWay() {
    Ninelives.Started started =
        ninelives.start(
            "run",
            "--json",
            ODD + ".yaml",
            "--out",
            ODD,
            "--slurm",
            3,
            "--sbatch=--comment=a test");
    Ninelives.await(
        "the first task",
        () -> ninelives.read("lives-1").length() > 800 || !started.process().isAlive());
    return started;
  }

  @Test
  void taskCancelledHalfWayIsSubmittedAgainAndTheMergeIsExact() throws IOException {
    Ninelives.Ran ran;
    try (Ninelives.Started started = startUntilHalfWay()) {
      String job =
          ninelives
              .read(started.err().getFileName().toString())
              .replaceFirst("(?s).*?Slurm job (\\d+).*", "$1");
      assertThat(slurm("squeue", "-h", "-j", job, "-o", "%k")).contains("a test");
      slurm("scancel", job + "_1");
      Ninelives.await(
          "a second submission",
          () ->
              ninelives
                  .read(started.err().getFileName().toString())
                  .contains("lost shards 1 again"));
      Files.delete(folder.resolve("hold"));
      ran = started.finish().expect(0);
    }

    assertThat(ShardIT.steady(ran))
        .isEqualTo(
            ShardIT.steady(
                ninelives
                    .run("run", "--json", ODD + ".yaml", "--out", ODD, "--set", "lanes=2000")
                    .expect(0)));
    assertThat(folder.resolve("oops")).doesNotExist();
  }

  @Test
  void commandResumedAfterASigkillWatchesTheTasksThatStillRun() throws IOException {
    Object[] resume = {"run", "--json", ODD + ".yaml", "--out", ODD, "--slurm", 3, "--resume"};
    try (Ninelives.Started first = startUntilHalfWay()) {
      assertThat(ninelives.run(resume).expect(2).err()).contains("another command is running");
      first.process().destroyForcibly().onExit().join();
    }

    try (Ninelives.Started resumed = ninelives.start(resume)) {
      Ninelives.await(
          "the reason why a task waits",
          () ->
              ninelives.read(resumed.err().getFileName().toString()).contains("pending (")
                  || !resumed.process().isAlive());
      Files.delete(folder.resolve("hold"));
      Ninelives.Ran ran = resumed.finish().expect(0);

      assertThat(ran.err()).contains("watching shards 1-3").doesNotContain("submitted shards");
      assertThat(ran.result().path("trials").asLong()).isEqualTo(1500);
    }
  }

  @Test
  void shardsBeyondMaxArraySizeRunInASecondArray() {
    ninelives.write("small.yaml", "protocol: cas-consensus\ntrials: 40");

    Ninelives.Ran ran = ninelives.run("run", "--json", "small.yaml", "--slurm", 4).expect(0);

    assertThat(ran.err()).contains("submitted shards 1-3 as", "submitted shards 4 as");
    assertThat(ran.result().path("trials").asLong()).isEqualTo(40);
  }

  @Test
  void percentageRisesBeforeAnyShardIsDone() {
    ninelives.write("long.yaml", "protocol: cas-consensus");
    try (Ninelives.Started started =
        ninelives.start("run", "long.yaml", "--for", "5m", "--slurm", 1)) {
      String err = started.err().getFileName().toString();
      try {
        Ninelives.await(
            "a percentage above 0",
            () ->
                ninelives.read(err).matches("(?s).*: [1-9]\\d?%, 0 of 1 shard done, 1 running.*"));
      } finally {
        started.process().destroy();
      }
      assertThat(started.finish().expect(3).out()).contains("shard 1/1 is unfinished");
    }
  }

  @Test
  void interruptCancelsTheJobs() throws IOException {
    try (Ninelives.Started started = startUntilHalfWay()) {
      started.process().destroy();

      assertThat(started.finish().expect(3).out()).doesNotContain("\"pass\"");
    }
    assertThat(slurm("squeue", "-h", "-t", "pending,running")).isEmpty();
  }

  @Test
  void refusalOfSbatchIsShown() {
    assertThat(
            ninelives
                .run("run", ODD + ".yaml", "--slurm", 2, "--sbatch=--partition=nowhere")
                .expect(3)
                .err())
        .contains("sbatch failed", "partition");
  }
}
