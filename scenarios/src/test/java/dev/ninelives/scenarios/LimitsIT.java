package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past a limit is refused by name, in a command whose memory is capped. */
@Tag("long")
class LimitsIT {
  @TempDir Path folder;

  private static void declaring(Ninelives ninelives, String name, String declarations) {
    ninelives.write(
        name + ".java",
        "import dev.ninelives.objects.*; public class %s implements Consensus { public %s(Memory m) { %s } public long decide(int p, long v) { return 10; } }"
            .formatted(name, name, declarations));
    ninelives.write(name + ".yaml", "protocol: " + name + ".java\nschedule: []");
  }

  @Test
  void oversizedInputIsRefused() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("NINELIVES_OPTS", "-Xmx128m");
    ninelives.write("large.yaml", "# padding\n".repeat(1 << 20));
    ninelives.write("deep.yaml", "protocol: " + "[".repeat(1 << 20));
    StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 50; i++) {
      bomb.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9)));
    }
    ninelives.write("bomb.yaml", bomb.toString());
    ninelives.write("crowd.yaml", "protocol: cas-consensus\nprocesses: 1000000");
    ninelives.write("deaths.yaml", "protocol: cas-consensus\ncrashes: {budget: 101}");
    declaring(ninelives, "Many", "for (int i = 0; ; i++) { m.register(\"R\" + i); }");
    declaring(ninelives, "Wide", "m.bytes(\"B\", 1 << 30);");

    assertThat(ninelives.run("run", ".").expect(2).err())
        .contains(
            "larger than the limit of 4 MiB",
            "nested more than 16",
            "more than 100 aliases",
            "must be 1 to 64",
            "at most 100 crashes",
            "at most 65536 objects",
            "B must have 0 to 65536");
  }

  @Test
  void endlessTraceIsUnknown() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("NINELIVES_OPTS", "-Xmx512m");
    ninelives.protocol(
        "Spin",
        "",
        "while (r.read() != 1) {} return 0;",
        "properties: [progress]\nschedule: [step p0 100_000_000]");

    assertThat(ninelives.run("run", "Spin.yaml").expect(3).out()).contains("3,000,000 entries");
  }
}
