import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.queue.rollcycles.TestRollCycles;
import net.openhft.chronicle.wire.UnrecoverableTimeoutException;

/** Two writers, p0 and p1, and a tailer on one Chronicle Queue, across a roll of its cycle. */
public final class WritersAndTailer implements FileWorkload {
  private static final int TAILER = 2;
  private static final TestRollCycles CYCLE = TestRollCycles.TEST_HOURLY;
  private static final long HOUR_MILLIS = 3_600_000;

  private static ChronicleQueue open(Path folder) {
    return SingleChronicleQueueBuilder.binary(folder).rollCycle(CYCLE).testBlockSize().build();
  }

  /** The first file is made here. {@code FirstMessage} tests its creation. */
  @Override
  public void prepare(Path folder) {
    try (ChronicleQueue queue = open(folder)) {
      queue.createAppender().writeText("prepared");
    }
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    try (ChronicleQueue queue = open(folder)) {
      if (life.process() == TAILER) {
        tail(life, queue);
        return;
      }
      ExcerptAppender appender = retrying(queue::createAppender);
      write(life, appender, "before the roll");
      Thread.sleep(HOUR_MILLIS - System.currentTimeMillis() % HOUR_MILLIS); // It costs nothing.
      write(life, appender, "after the roll");
    }
  }

  @Override
  public void recover(Life life, Path folder) {
    try (ChronicleQueue queue = open(folder)) {
      write(life, retrying(queue::createAppender), "after a crash");
    }
  }

  @Override
  public void audit(Life life, Path folder) {
    try (ChronicleQueue queue = open(folder)) {
      readAndCheck(life, queue.createTailer(), new HashMap<>());
    }
  }

  private static void write(Life life, ExcerptAppender appender, String when) {
    String text = "p" + life.process() + " " + when;
    try {
      appender.writeText(text);
    } catch (UnrecoverableTimeoutException e) {
      return; // The message is not acknowledged, so it may be missing.
    }
    life.acknowledge(List.of(text, appender.lastIndexAppended()));
  }

  /** The write lock times out when a live writer holds it for 15 s, as a recovering one may. */
  private static <T> T retrying(Supplier<T> call) {
    try {
      return call.get();
    } catch (UnrecoverableTimeoutException e) {
      return call.get();
    }
  }

  /** Reads on for two hours. */
  private static void tail(Life life, ChronicleQueue queue) throws InterruptedException {
    ExcerptTailer tailer = queue.createTailer();
    Map<String, Long> read = new HashMap<>();
    for (int hour = 0; hour < 2; hour++) {
      readAndCheck(life, tailer, read);
      Thread.sleep(HOUR_MILLIS - System.currentTimeMillis() % HOUR_MILLIS);
    }
    readAndCheck(life, tailer, read);
  }

  /** Each message that was acknowledged by now must come once, in order, at its writer's index. */
  private static void readAndCheck(Life life, ExcerptTailer tailer, Map<String, Long> read) {
    List<Object> acknowledged = life.acknowledged();
    for (String text = tailer.readText(); text != null; text = tailer.readText()) {
      long index = tailer.lastReadIndex();
      assert read.values().stream().allMatch(earlier -> earlier < index) : "out of order: " + text;
      assert read.put(text, index) == null : "read twice: " + text;
    }
    for (Object one : acknowledged) {
      Long index = read.get((String) ((List<?>) one).get(0));
      assert index != null : "acknowledged " + one + ", but read " + read;
      // FirstMessage shows that a kill in a file's first write shifts the indexes that follow.
      long first = CYCLE.toIndex(CYCLE.toCycle(index), 0);
      boolean mayBeShifted =
          read.entrySet().stream()
              .filter(message -> message.getValue() == first)
              .anyMatch(message -> !acknowledged.contains(List.of(message.getKey(), first)));
      assert (mayBeShifted && index != first) || index.equals(((List<?>) one).get(1))
          : "acknowledged " + one + ", but read it at " + index;
    }
  }
}
