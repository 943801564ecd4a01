import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.appender.MemoryMappedFileAppender;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.SimpleMessage;

/** With immediateFlush, Log4j's mapped appender is to force each event to the disk. */
public final class MappedLog implements FileWorkload {
  private final int events;

  public MappedLog(Parameters parameters) {
    events = parameters.integer("events", 1);
  }

  /** The region is the least that Log4j allows, and 32 events fill it. */
  @Override
  public void run(Life life, Path folder) {
    Appender appender =
        MemoryMappedFileAppender.newBuilder()
            .setFileName(folder + "/log")
            .setRegionLength(256)
            .setImmediateFlush(true)
            .setLayout(PatternLayout.newBuilder().withPattern("%m%n").build())
            .setName("mapped")
            .build();
    appender.start();
    for (int i = 1; i <= events; i++) {
      String event = "no. %03d".formatted(i);
      appender.append(Log4jLogEvent.newBuilder().setMessage(new SimpleMessage(event)).build());
      life.acknowledge(event);
    }
    appender.stop();
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    Path log = folder.resolve("log");
    String text = Files.exists(log) ? Files.readString(log) : "";
    for (Object event : life.acknowledged()) {
      assert text.contains(event + "\n") : "an event is lost";
    }
  }
}
