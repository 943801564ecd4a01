package dev.ninelives.runner.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WireTest {
  private static final List<Entry> ENTRIES =
      List.of(
          new Entry.ObjectStep(
              1, 2, Operation.COMPARE_AND_SET, Long.MIN_VALUE, 4, 0, 1, "É.java:3"),
          new Entry.Crash(Entry.ALL),
          new Entry.Crash(
              Entry.ALL, new Loss(List.of(new Loss.Part(3, Loss.Part.WHOLE), new Loss.Part(4, 7)))),
          new Entry.FileStep(
              0,
              new FileAction(
                  FileAction.Type.WRITE, "é", "", 2, 4_000, 200, new Bytes(new byte[] {1, -1})),
              "flusher",
              "A.java:1",
              -5),
          new Entry.WaitStep(1, Entry.WaitStep.State.POLLING, 9, "lock", 8, "A.java:2"),
          new Entry.Time(0, 17),
          new Entry.Acknowledged(0, List.of(1L, "a")),
          new Entry.Failed(0, "threw X", "X at A.java:3", "X\n\tat A"),
          new Entry.Decided(0, -7),
          new Entry.Invoked(0, "put", Arrays.asList(1L, null, List.of(true, "x"))),
          new Entry.Returned(0, null),
          new Entry.Entered(1),
          new Entry.Finished(1),
          new Entry.Failed(2, "threw"));

  @TempDir Path folder;

  private static byte[] encoded() {
    Encoder out = new Encoder();
    ENTRIES.forEach(out::entry);
    byte[] bytes = new byte[out.written().remaining()];
    out.written().get(bytes);
    return bytes;
  }

  private static List<Entry> decode(byte[] bytes) throws IOException {
    Decoder in = new Decoder(ByteBuffer.wrap(bytes));
    List<Entry> entries = new ArrayList<>();
    while (in.hasMore()) {
      entries.add(in.entry());
    }
    return entries;
  }

  @Test
  void everyKindOfEntryComesBackAsItWas() throws IOException {
    assertThat(decode(encoded())).isEqualTo(ENTRIES);
  }

  @Test
  void anyDamageGivesValuesOrAClearError() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] bytes = Arrays.copyOf(encoded(), 1 + random.nextInt(200));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        switch (i % 4) {
          case 0 -> decode(bytes);
          case 1 -> new Decoder(ByteBuffer.wrap(bytes)).shape();
          case 2 -> new Decoder(ByteBuffer.wrap(bytes)).subject();
          default -> Order.readAll(new Decoder(ByteBuffer.wrap(bytes)));
        }
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("garbled");
        refused++;
      }
    }
    assertThat(refused).isBetween(10_000, 19_999);
  }

  @Test
  void journalGrowsAndIsReadInPieces() throws IOException {
    File file = folder.resolve("journal").toFile();
    Journal journal = new Journal(file);
    Report report = new Report(3, Report.Kind.ENTRY, 9, ENTRIES.get(0), "", null);
    try (Journal.Tail tail = new Journal.Tail(file)) {
      journal.append(report);
      assertThat(tail.news()).containsExactly(report);
      for (int i = 0; i < 50_000; i++) {
        journal.append(report);
      }
      assertThat(tail.news()).hasSize(50_000).endsWith(report);

      journal.clear();
      tail.rewind();
      journal.turnOf(5);
      assertThat(tail.news()).isEmpty();
      assertThat(tail.head().turn()).isEqualTo(5);
    }
  }
}
