import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;

/** A queue's first message is written. After a crash, a tailer starts before the next writer. */
public final class FirstMessage implements FileWorkload {
  private static ChronicleQueue open(Path folder) {
    return SingleChronicleQueueBuilder.binary(folder).testBlockSize().build();
  }

  @Override
  public void prepare(Path folder) {
    open(folder).close();
  }

  @Override
  public void run(Life life, Path folder) {
    try (ChronicleQueue queue = open(folder)) {
      queue.createAppender().writeText("before the crash");
    }
  }

  @Override
  public void recover(Life life, Path folder) throws InterruptedException {
    try (ChronicleQueue queue = open(folder)) {
      ExcerptTailer tailer = queue.createTailer();
      ExcerptAppender appender = queue.createAppender();
      appender.writeText("after the crash");
      for (int minute = 0; !"after the crash".equals(tailer.readText()); minute++) {
        assert minute < 10 : "the tailer has not read the new message in ten minutes";
        Thread.sleep(60_000);
      }
      assert tailer.lastReadIndex() == appender.lastIndexAppended()
          : "written at " + appender.lastIndexAppended() + ", read at " + tailer.lastReadIndex();
    }
  }
}
