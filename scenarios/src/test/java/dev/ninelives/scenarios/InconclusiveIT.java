package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault of the test bed ends in {@code unknown}, keeps what was found, and leaves nothing. */
@Tag("long")
class InconclusiveIT {
  /** A life that has logged its process id waits on its first step until a file appears. */
  private static final String HELD =
      """
      r.write(1);
      log("pids", ProcessHandle.current().pid());
      while (!Files.exists(Path.of("go"))) { java.util.concurrent.locks.LockSupport.parkNanos(5_000_000); }
      return agree(proposal);
      """;

  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void withAnEarlierResult() {
    ninelives = new Ninelives(folder);
    ninelives.write("A.yaml", "protocol: cas-consensus\nschedule: []");
  }

  private Ninelives.Started startHeld(String keys) {
    ninelives.protocol("Held", "", HELD, keys);
    Ninelives.Started started =
        ninelives.startUnder(
            List.of("env", "--default-signal=INT", "setsid"),
            "run",
            "--json",
            "A.yaml",
            "Held.yaml");
    Ninelives.await("a life", () -> ninelives.read("pids").endsWith("\n"));
    return started;
  }

  private long heldPid() {
    return Long.parseLong(ninelives.read("pids").lines().findFirst().orElseThrow());
  }

  private void assertUnknown(
      Ninelives.Started started, List<ProcessHandle> workers, String reason) {
    Ninelives.Ran ran = started.finish().expect(3);
    assertThat(ran.result("A").get("verdict").asText()).isEqualTo("pass");
    assertThat(ran.result("Held").get("verdict").asText()).isEqualTo("unknown");
    assertThat(ran.result("Held").get("reason").asText()).containsPattern(reason);
    assertThat(ninelives.read("out/Held/result.json")).contains("\"unknown\"");
    assertThat(workers).isNotEmpty().allMatch(Ninelives::isGone);
    assertThat(ninelives.leftovers()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "KILL, killed by signal 9",
    "TERM, killed by signal 15",
    "STOP, does not answer",
    "VTALRM, killed by signal 26"
  })
  void workerSignalledFromOutside(String signal, String reason) {
    try (Ninelives.Started started =
        startHeld("schedule: []\nlimits: {silence: " + (signal.equals("STOP") ? 3 : 200) + "}")) {
      List<ProcessHandle> workers = started.workers();
      Ninelives.signal(signal, heldPid());

      assertUnknown(started, workers, reason);
    }
  }

  /** Between two rounds, a worker's journal still holds the reports of the first. */
  @RepeatedTest(3)
  void workerKilledFromOutsideInTheMiddleOfACampaignIsNamedAsTheCause() {
    ninelives.protocol(
        "Busy",
        "",
        "log(\"pids\", ProcessHandle.current().pid()); r.write(1); r.write(2); return agree(proposal);",
        "crashes: {budget: 0}\nlanes: 2");
    try (Ninelives.Started started = ninelives.start("run", "--json", "--for=1h", "Busy.yaml")) {
      Ninelives.await("some rounds", () -> ninelives.read("pids").lines().count() > 50);
      long worker =
          Long.parseLong(ninelives.read("pids").lines().skip(40).findFirst().orElseThrow());
      started.workers().stream()
          .filter(one -> one.pid() == worker)
          .forEach(ProcessHandle::destroyForcibly);

      assertThat(started.finish().expect(3).result().get("reason").asText())
          .contains("killed by signal 9");
    }
  }

  @ParameterizedTest
  @CsvSource({"INT, -1", "TERM, 1"})
  void commandInterruptedAloneOrWithItsProcessGroup(String signal, int sign) {
    try (Ninelives.Started started = startHeld("limits: {silence: 200}")) {
      List<ProcessHandle> workers = started.workers();
      Ninelives.signal(signal, sign * started.process().pid());

      assertUnknown(started, workers, "interrupted");
    }
  }

  @Test
  void noWorkerOutlivesACommandThatIsKilledAndTheNextClearsItsFiles() {
    try (Ninelives.Started started = startHeld("limits: {silence: 200}")) {
      List<ProcessHandle> workers = started.workers();
      Ninelives.signal("STOP", heldPid());
      started.close();

      Ninelives.await("the workers' end", () -> workers.stream().allMatch(Ninelives::isGone));
      assertThat(workers).hasSizeGreaterThan(1);
    }
    assertThat(ninelives.read("out/A/result.json")).contains("\"pass\"");
    assertThat(ninelives.leftovers()).isNotEmpty();
    ninelives.run("run", "A.yaml").expect(0);
    assertThat(ninelives.leftovers()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM", "KILL"})
  void commandSignalledWhileItHasAWorkerPaused(String signal) {
    ninelives.write("Held.yaml", "protocol: cas-consensus\nstrategy: free\npauses: true");
    try (Ninelives.Started started =
        ninelives.startUnder(
            List.of("env", "--default-signal=INT"), "run", "--json", "--for=1h", "Held.yaml")) {
      long command = started.process().pid();
      // A pause is short, so the command is stopped while we look, and gets its signal stopped.
      Ninelives.await(
          "a paused worker",
          () -> {
            if (started.workers().stream().noneMatch(InconclusiveIT::isStopped)) {
              return false;
            }
            Ninelives.signal("STOP", command);
            boolean paused = started.workers().stream().anyMatch(InconclusiveIT::isStopped);
            if (!paused) {
              Ninelives.signal("CONT", command);
            }
            return paused;
          });
      List<ProcessHandle> workers = started.workers();
      Ninelives.signal(signal, command);
      Ninelives.signal("CONT", command);
      Ninelives.Ran ran = started.finish();

      Ninelives.await("the workers' end", () -> workers.stream().allMatch(Ninelives::isGone));
      if (signal.equals("KILL")) {
        ninelives.run("run", "A.yaml").expect(0);
      } else {
        assertThat(ran.expect(3).result().get("reason").asText()).contains("interrupted");
      }
      assertThat(ninelives.leftovers()).isEmpty();
    }
  }

  private static boolean isStopped(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/status")).contains("(stopped)");
    } catch (IOException ended) {
      return false;
    }
  }

  @Test
  void spinningWorkerHaltsItselfWhereTheKernelCannotBeAskedTo() {
    ninelives.write("bin/setpriv", "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
    ninelives.environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    ninelives.protocol(
        "Spin",
        "",
        "log(\"pids\", 1); while (proposal > 0) {} return 0;",
        "schedule: []\nlimits: {silence: 200}");
    try (Ninelives.Started started = ninelives.start("run", "Spin.yaml")) {
      Ninelives.await("a life", () -> !ninelives.read("pids").isEmpty());
      List<ProcessHandle> workers = started.workers();
      started.close();

      assertThat(workers).isNotEmpty();
      Ninelives.await("the workers' end", () -> workers.stream().allMatch(Ninelives::isGone));
    }
  }

  @Test
  void regionChangedFromOutsideIsNoViolation() throws IOException {
    try (Ninelives.Started started = startHeld("schedule: [run p0]\nlimits: {silence: 200}")) {
      List<ProcessHandle> workers = started.workers();
      Path work = folder.resolve("tmp").resolve(ninelives.leftovers().get(0));
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(work)))
          .isEqualTo("rwx------");
      // An older one is left of the earlier scenario.
      File region =
          Stream.of(work.toFile().listFiles((in, name) -> name.startsWith("region")))
              .max(
                  Comparator.comparingInt(
                      file -> Integer.parseInt(file.getName().substring("region".length()))))
              .orElseThrow();
      try (RandomAccessFile file = new RandomAccessFile(region, "rw")) {
        file.seek(file.length() - 64);
        file.write("sixteen odd byte".getBytes(StandardCharsets.US_ASCII));
      }
      ninelives.write("go", "");

      assertUnknown(started, workers, "changed from outside");
    }
  }

  @Test
  void twoRunsAtOnceShareAnOutputFolderAndMakeTheStartUpArchive() {
    ninelives.environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    ninelives.protocol("Held", "", HELD, "schedule: []\nlimits: {silence: 200}");
    try (Ninelives.Started first = ninelives.start("run", "Held.yaml");
        Ninelives.Started second = ninelives.start("run", "Held.yaml")) {
      Ninelives.await("a life of each", () -> ninelives.read("pids").lines().count() == 2);
      ninelives.write("go", "");

      first.finish().expect(0);
      second.finish().expect(0);
    }
    assertThat(ninelives.read("out/Held/result.json") + ninelives.read("out/Held-2/result.json"))
        .hasLineCount(2);
    assertThat(folder.resolve("cache/ninelives").toFile().list())
        .singleElement()
        .asString()
        .startsWith("worker-");
  }

  @Test
  void slowLivesAreNoViolationAndStillHeedTheLimitOnTime() {
    // All its trials would take over an hour.
    ninelives.protocol(
        "Slow",
        "",
        "r.read(); java.util.concurrent.locks.LockSupport.parkNanos(400_000_000); return agree(proposal);",
        "trials: 3000\nlimits: {seconds: 4}");

    assertThat(
            ninelives.run("run", "--json", "Slow.yaml").expect(3).result().get("reason").asText())
        .contains("limits.seconds");
  }

  @ParameterizedTest
  @CsvSource({
    "tmp, 'size=8k', 3, 'No space left|journal|gave up'",
    "out, 'size=4k', 3, No space left",
    "out, ro, 2, cannot be written"
  })
  void fullOrReadOnlyDisk(String where, String options, int code, String words) throws Exception {
    Programs.requireThat(
        new ProcessBuilder("sh", "-c", "unshare -rm mount -t tmpfs none /tmp").start().waitFor()
            == 0,
        "private mounts are not allowed");
    ninelives.write("out/.keep", "");
    String mount =
        "mount -t tmpfs -o "
            + options
            + " none "
            + where
            + " && \"$@\"; code=$?; ls tmp >left; exit $code";

    Ninelives.Ran ran =
        ninelives
            .startUnder(List.of("unshare", "-rm", "sh", "-c", mount, "sh"), "run", "A.yaml")
            .finish()
            .expect(code);

    assertThat(ran.out() + ran.err()).containsPattern(words).doesNotContain("PASS", "FAIL");
    assertThat(ninelives.read("left")).isEmpty();
  }
}
