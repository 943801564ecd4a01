package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/**
 * The trial's clock, as the threads of one life see it. Each workload would take hours by a real
 * one.
 */
class TrialClockIT {
  private static final long TEN_MINUTES = 600_000;

  /** Checks each way to wait, and each way to read the time. */
  public static final class Waits implements FileWorkload {
    interface Wait {
      void run() throws Exception;
    }

    private static void lasts(String name, long least, long most, Wait wait) throws Exception {
      LongSupplier nanos = System::nanoTime;
      long[] before = {
        System.currentTimeMillis(),
        nanos.getAsLong() / 1_000_000,
        Instant.now().toEpochMilli(),
        new Date().getTime()
      };
      wait.run();
      long[] after = {
        System.currentTimeMillis(),
        nanos.getAsLong() / 1_000_000,
        Instant.now().toEpochMilli(),
        new Date().getTime()
      };
      for (int i = 0; i < before.length; i++) {
        long took = after[i] - before[i];
        assert took >= least - 1 && took <= most + 50
            : name + " took " + took + " ms by clock " + i;
      }
    }

    private static void exactly(String name, Wait wait) throws Exception {
      lasts(name, TEN_MINUTES, TEN_MINUTES, wait);
    }

    @Override
    public void run(Life life, Path folder) throws Exception {
      assert Instant.now().toString().startsWith("2026-01-01T12:00:00");
      exactly("sleep", () -> Thread.sleep(TEN_MINUTES));
      exactly("TimeUnit", () -> TimeUnit.MINUTES.sleep(10));
      exactly("park", () -> LockSupport.parkNanos(TEN_MINUTES * 1_000_000));
      exactly("poll", () -> new LinkedBlockingQueue<>().poll(10, TimeUnit.MINUTES));
      exactly(
          "wait",
          () -> {
            synchronized (this) {
              wait(TEN_MINUTES);
            }
            assert !Thread.interrupted();
          });
      Path file = Files.writeString(folder.resolve("file"), "x");
      assert Math.abs(System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis()) < 50;
      polls(folder.resolve("absent"));
      threads();
    }

    private static void polls(Path absent) throws Exception {
      long late = TEN_MINUTES * 5 / 4;
      lasts(
          "a spin on the clock",
          TEN_MINUTES,
          late,
          () -> {
            for (long end = System.currentTimeMillis() + TEN_MINUTES;
                System.currentTimeMillis() < end; ) {
              Thread.onSpinWait();
            }
          });
      lasts(
          "a poll until a deadline",
          TEN_MINUTES,
          late,
          () -> {
            for (long end = System.currentTimeMillis() + TEN_MINUTES;
                !Files.exists(absent) && System.currentTimeMillis() < end; ) {
              Thread.sleep(1);
            }
          });
      lasts(
          "a spin that counts milliseconds",
          60_000,
          Long.MAX_VALUE / 2,
          () -> {
            MappedByteBuffer word = mapped(absent.resolveSibling("word"));
            long last = 0;
            for (int left = 60_000; left > 0 && word.getLong(0) == 0; ) {
              long now = System.currentTimeMillis();
              left -= now == last ? 0 : 1;
              last = now;
            }
          });
      exactly(
          "a counted poll",
          () -> {
            for (int i = 0; i < 600 && !Files.exists(absent.resolveSibling("other")); i++) {
              Thread.sleep(1_000);
            }
          });
    }

    private static MappedByteBuffer mapped(Path file) throws IOException {
      try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
        return open.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 8);
      }
    }

    private static void threads() throws Exception {
      ScheduledExecutorService pool = Executors.newScheduledThreadPool(2);
      exactly(
          "an executor",
          () -> pool.schedule(() -> 1, 10, TimeUnit.MINUTES).get(11, TimeUnit.MINUTES));
      exactly(
          "a future",
          () -> new CompletableFuture<Integer>().completeOnTimeout(1, 10, TimeUnit.MINUTES).get());
      exactly(
          "a timer",
          () -> {
            CountDownLatch rung = new CountDownLatch(1);
            new Timer(true)
                .schedule(
                    new TimerTask() {
                      @Override
                      public void run() {
                        rung.countDown();
                      }
                    },
                    TEN_MINUTES);
            rung.await();
          });
      exactly(
          "a join",
          () -> {
            Thread endless = new Thread(() -> new Semaphore(0).acquireUninterruptibly());
            endless.start();
            endless.join(TEN_MINUTES);
          });
      // The clock must not jump while a thread has been woken and has not yet run.
      lasts(
          "work that is handed over",
          0,
          0,
          () -> {
            for (int i = 0; i < 300; i++) {
              pool.submit(() -> 1).get(10, TimeUnit.MINUTES);
              Thread brief = new Thread(() -> {});
              synchronized (brief) {
                brief.start();
                while (i % 2 == 0 && brief.getState() != Thread.State.BLOCKED) {
                  // As it ends, it needs this monitor.
                }
                brief.join(TEN_MINUTES);
              }
            }
          });
    }
  }

  /** Its recovery waits for a lock file that nobody will delete. */
  public static final class LockFile implements FileWorkload {
    @Override
    public void run(Life life, Path folder) throws Exception {
      while (!folder.resolve("lock").toFile().createNewFile()) {
        Thread.sleep(100);
      }
      Files.delete(folder.resolve("lock"));
    }

    @Override
    public void recover(Life life, Path folder) throws Exception {
      run(life, folder);
    }
  }

  /** Two threads each make a file, and then fill it. */
  public static final class Threads implements FileWorkload {
    @Override
    public void run(Life life, Path folder) throws Exception {
      Thread other =
          new Thread(
              () -> {
                try {
                  Files.writeString(folder.resolve("b"), "b");
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              },
              "flusher");
      other.start();
      Files.writeString(folder.resolve("a"), "a");
      other.join();
    }

    @Override
    public void audit(Life life, Path folder) throws Exception {
      assert !Files.exists(folder.resolve("b")) || Files.size(folder.resolve("b")) > 0
          : "b is empty";
    }
  }

  @Test
  void everyWaitFollowsTheTrialsClock() {
    CrashTest.of(Waits.class).schedule().run().assertPasses();
  }

  @Test
  void pollThatNothingEndsIsAHangThatNamesTheFileAndItsWriter() {
    CrashResult.Violation hang =
        CrashTest.of(LockFile.class).schedule("step p0", "kill p0").run().assertFails("progress");

    assertThat(hang.message())
        .matches(
            "p0 waits for ever on lock \\(last changed by p0 at TrialClockIT.java:\\d+, in a life that was killed\\), at TrialClockIT.java:\\d+");
  }

  @Test
  void stepsOfAnotherThreadAreCrashPointsUnderItsName() {
    CrashResult.Violation empty = CrashTest.of(Threads.class).explore().assertFails("audit");

    assertThat(empty.message()).contains("b is empty");
    assertThat(empty.trace()).contains("flusher", "b: create");
  }
}
