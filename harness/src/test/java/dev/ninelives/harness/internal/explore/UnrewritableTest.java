package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.objects.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that the explorer cannot rewrite is explored without merging, or refused. */
class UnrewritableTest {
  @TempDir Path folder;

  @Test
  void methodWithNoRoomForCaptureKeepsItsStatesApart() throws IOException {
    String filling = "if (process < 0) {" + "r.write(7);".repeat(4_500) + "}";
    compile("long seen = r.read(); r.write(1);" + filling + "return seen == 1 ? 99 : 10;");

    assertThat(Jobs.verdict(subject().explore())).isEqualTo("validity(4)");
  }

  @Test
  void damagedClassLeavesTheVerdictOpen() throws IOException {
    compile("r.read(); return Other.ten();");
    Files.writeString(folder.resolve("Other.class"), "not a class");

    assertThat(Jobs.verdict(subject().explore()))
        .startsWith("unknown")
        .contains("Other, which cannot be rewritten");
  }

  private Jobs subject() {
    return Jobs.of("Subject", List.of(folder.toString()));
  }

  private void compile(String decide) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Subject.java"),
            """
            import dev.ninelives.objects.*;
            public class Subject implements Consensus {
              final Register r;
              public Subject(Memory memory) { r = memory.register("R"); }
              public long decide(int process, long proposal) { %s }
            }
            class Other { static long ten() { return 10; } }
            """
                .formatted(decide));
    String api = ClassPaths.holding(Memory.class.getName()).get(0);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", api, file.toString()))
        .isZero();
  }
}
