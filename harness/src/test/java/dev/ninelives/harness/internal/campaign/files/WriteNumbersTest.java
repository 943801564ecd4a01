package dev.ninelives.harness.internal.campaign.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteNumbersTest {
  @Test
  void lossNamesTheSameWritesInATraceWithFewerReads() {
    Entry read = step(0, FileAction.Type.READ);
    Entry first = step(0, FileAction.Type.WRITE);
    Entry second = step(1, FileAction.Type.WRITE);
    WriteNumbers cold = new WriteNumbers(List.of(read, read, first, second, first));
    WriteNumbers warm = new WriteNumbers(List.of(second, first));
    Loss loss = new Loss(List.of(new Loss.Part(3, 7), new Loss.Part(4, 8), new Loss.Part(5, 9)));

    assertThat(warm.byEvents(cold.byWrites(loss)).parts())
        .containsExactly(new Loss.Part(1, 8), new Loss.Part(2, 7));
  }

  private static Entry step(int process, FileAction.Type type) {
    return new Entry.FileStep(process, FileAction.onName(type, "f", "", 1), "", "", 0);
  }
}
