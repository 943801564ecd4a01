package dev.ninelives.harness.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RandomFileSteps;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.List;
import org.junit.jupiter.api.Test;

class PowerLossStatesTest {
  @Test
  void writeIsKeptOnlyIfItWasUnflushedAndSurvived() {
    Trace trace =
        new Trace(
            new Layout(1, List.of()),
            List.of(
                step(FileAction.Type.CREATE, "flushed", 1),
                step(FileAction.Type.FLUSH, FolderImage.ROOT, 0),
                step(FileAction.Type.CREATE, "lost", 2),
                step(FileAction.Type.CREATE, "kept", 3),
                new Entry.Crash(Entry.ALL, new Loss(List.of(new Loss.Part(3, Loss.Part.WHOLE))))));

    PowerLossStates states =
        PowerLossStates.of(trace, new FolderImage(), new Disk(Disk.FileSystem.POSIX, 4096, 64));

    assertThat(states.kept()).containsExactly(4);
    assertThat(states.folders().get(0).names()).containsOnlyKeys("flushed", "kept");
    assertThat(PowerLossStates.of(trace, new FolderImage(), Disk.USUAL).kept()).isEmpty();
  }

  private static Entry step(FileAction.Type type, String path, long file) {
    return RandomFileSteps.step(FileAction.onName(type, path, "", file));
  }
}
