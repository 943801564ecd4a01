package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** File workloads with several processes. {@code scenarios/processes} has the campaigns. */
class FileProcessesIT {
  private static final Path PROCESSES = Ninelives.SCENARIOS.resolve("processes");

  @TempDir Path folder;

  /** Each process locks its own file, and then the other's. */
  public static final class CrossedLocks implements FileWorkload {
    @Override
    public void run(Life life, Path folder) throws IOException {
      try (RandomAccessFile own =
              new RandomAccessFile(folder.resolve("lock" + life.process()).toFile(), "rw");
          RandomAccessFile other =
              new RandomAccessFile(folder.resolve("lock" + (1 - life.process())).toFile(), "rw")) {
        own.getChannel().lock();
        other.getChannel().lock();
      }
    }
  }

  /** A counter in a file, by a read call and a write call. */
  public static final class FileCounter implements FileWorkload {
    @Override
    public void prepare(Path folder) throws IOException {
      Files.write(folder.resolve("count"), new byte[1]);
    }

    @Override
    public void run(Life life, Path folder) throws IOException {
      try (RandomAccessFile file = new RandomAccessFile(folder.resolve("count").toFile(), "rw")) {
        life.invoke("next");
        int count = file.read();
        file.seek(0);
        file.write(count + 1);
        life.returns(count);
      }
    }
  }

  public static final class Tickets {
    private long count;

    public long next() {
      return count++;
    }
  }

  private static CrashTest counter(String lock) {
    return CrashTest.of(PROCESSES.resolve("SharedCounter.java").toString())
        .processes(2)
        .parameter("lock", lock);
  }

  @Test
  void processesThatLockEachOtherOutAreAHangThatNamesBothLocks() {
    CrashResult.Violation hang =
        CrashTest.of(CrossedLocks.class)
            .processes(2)
            .schedule("step p0 3", "step p1 3")
            .run()
            .assertFails("progress");

    assertThat(hang.message())
        .contains(
            "p0 waits for ever on lock1 at 0 (locked by p1 at",
            "p1 waits for ever on lock0 at 0 (locked by p0 at");
  }

  @Test
  void killFreesAFileLockThatAnotherProcessWaitsFor() {
    CrashTest.of(CrossedLocks.class)
        .processes(2)
        .schedule("step p0 3", "step p1 5", "kill p0")
        .run()
        .assertPasses();
  }

  @Test
  void raceBetweenAReadCallAndAWriteCallBreaksLinearizabilityAndItsReplayDoesToo() {
    CrashResult.Violation race =
        CrashTest.of(FileCounter.class)
            .processes(2)
            .independentCrashes(0)
            .model(Tickets.class)
            .run()
            .assertFails("durable-linearizability");

    assertThat(race.confirmed()).isTrue();
    CrashTest.fromFile(race.replay().orElseThrow()).run().assertFails("durable-linearizability");
  }

  @Test
  @Tag("long")
  void orphanedLockSaysWhoWaitsWhereAndWhoWroteThere() {
    CrashResult.Violation hang =
        counter("plain")
            .set("crashes.restart", false)
            .set("crashes.victims", "[0]")
            .set("preemptions", 0)
            .run()
            .assertFails("progress");

    assertThat(hang.message())
        .matches(
            "p1 waits for ever on counter at 0 \\(last written by p0 at SharedCounter.java:\\d+, in a life that was killed\\), at .*");
  }

  @Test
  @Tag("long")
  void simultaneousKillsTakeEveryProcess() {
    CrashResult result = counter("pid").simultaneousCrashes(1).trials(40).run().assertPasses();

    assertThat(result.crashes()).isGreaterThan(10);
    assertThat(result.kills() % 2).isZero();
  }

  @Test
  @Tag("long")
  void randomFindsALostUpdateWhateverTheLanes() {
    CrashTest random = counter("none").strategy("random").trials(60).independentCrashes(0);

    CrashResult together = random.run();

    together.assertFails("audit");
    assertThat(random.lanes(7).run().outcomes()).isEqualTo(together.outcomes());
  }

  @Test
  void exploreSaysThatRunIsTheCommandForSeveralProcesses() {
    Ninelives.Ran ran =
        new Ninelives(folder).run("explore", PROCESSES.resolve("02-file-lock.yaml")).expect(2);

    assertThat(ran.err()).contains("02-file-lock.yaml:3", "the command is 'run'");
  }
}
