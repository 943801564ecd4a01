package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ExplorerJvmIT {
  @TempDir Path folder;

  @Test
  void theSearchEndsWhenTheCommandIsKilled() {
    Ninelives ninelives = new Ninelives(folder);
    Path scenario =
        ninelives.write(
            "huge.yaml",
            """
            protocol: golab-independent
            parameters: {base: cas, f: 6}
            processes: 6
            crashes: {budget: 6}
            limits: {seconds: 600}
            """);
    List<ProcessHandle> searches = new ArrayList<>();
    try (Ninelives.Started command = ninelives.start("explore", scenario)) {
      Ninelives.await(
          "the first progress line",
          () -> ninelives.read(command.err().toString()).contains("states"));
      command
          .process()
          .descendants()
          .filter(child -> child.info().commandLine().orElse("").contains("ExplorerMain"))
          .forEach(searches::add);
      assertThat(searches).hasSize(1);
      command.process().destroyForcibly();
      Ninelives.await("the end of the search", () -> Ninelives.isGone(searches.get(0)));
    } finally {
      searches.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
