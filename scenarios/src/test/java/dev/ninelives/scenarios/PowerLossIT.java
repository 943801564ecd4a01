package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Power losses under file workloads, on real processes. */
@Tag("long")
class PowerLossIT {
  private static final String HEAD =
      "import dev.ninelives.objects.*; import java.io.*; import java.nio.file.*;\n";

  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void start() {
    ninelives = new Ninelives(folder);
  }

  @Test
  void findingNamesTheOneWriteThatMattersAndReplaysWithItsFolder() {
    ninelives.write(
        "Many.java",
        HEAD
            + """
            public class Many implements FileWorkload {
              public void prepare(Path f) throws Exception { Files.write(f.resolve("d"), new byte[12 * 4096]); }
              public void run(Life life, Path f) throws Exception {
                RandomAccessFile d = new RandomAccessFile(f.resolve("d").toFile(), "rw");
                for (int i = 0; i < 12; i++) { d.seek(i * 4096); d.write(1); }
                life.acknowledge("all");
              }
              public void audit(Life life, Path f) throws Exception {
                assert life.acknowledged().isEmpty() || Files.readAllBytes(f.resolve("d"))[5 * 4096] == 1;
              }
            }
            """);
    ninelives.write("a.yaml", "workload: Many.java\ncrashes: {model: power}");

    Ninelives.Ran ran = ninelives.run("explore", "--json", "a.yaml").expect(1);
    JsonNode finding = ran.result().at("/violations/0");

    assertThat(ran.out()).contains("losses sampled at", "simulated");
    assertThat(finding.get("confirmed").asBoolean()).isTrue();
    assertThat(finding.get("lostWrites"))
        .isEqualTo(
            Ninelives.parse(
                """
                [{"event": 6, "step": "d: write 1 byte at 20480", "site": "Many.java:6",
                  "acknowledgement": "p0 acknowledges \\"all\\""}]
                """));
    byte[] left = new byte[12 * 4096];
    for (int page = 0; page < 12; page++) {
      left[page * 4096] = (byte) (page == 5 ? 0 : 1);
    }
    assertThat(folder.resolve(finding.get("folder").asText()).resolve("d")).hasBinaryContent(left);
    assertThat(ninelives.run("run", finding.get("replay").asText()).expect(0).out())
        .contains("POWER LOSS of 6");
  }

  @Test
  void budgetOfTwoCutsThePowerInRecovery() {
    ninelives.write(
        "Marks.java",
        HEAD
            + """
            public class Marks implements FileWorkload {
              public void run(Life life, Path f) throws Exception { Files.createFile(f.resolve("first")); }
              public void recover(Life life, Path f) throws Exception {
                if (life.number() == 1) { Files.createFile(f.resolve("mark")); life.acknowledge("marked"); }
              }
              public void audit(Life life, Path f) { assert life.acknowledged().isEmpty() || Files.exists(f.resolve("mark")); }
            }
            """);
    ninelives.write("a.yaml", "workload: Marks.java\ncrashes: {model: power, budget: 2}");

    ninelives.run("explore", "a.yaml", "--set", "crashes.budget=1").expect(0);
    assertThat(ninelives.run("explore", "a.yaml").expect(1).out())
        .contains("mark: create (Marks.java:5); after it, p0 acknowledges \"marked\" too early");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "random"})
  void oneProcessLosesWhatAnotherHasReliedOn(String strategy) {
    ninelives.write(
        "Relay.java",
        HEAD
            + """
            public class Relay implements FileWorkload {
              public void prepare(Path f) throws Exception { Files.write(f.resolve("a"), new byte[1]); Files.write(f.resolve("b"), new byte[1]); }
              public void run(Life life, Path f) throws Exception {
                RandomAccessFile a = new RandomAccessFile(f.resolve("a").toFile(), "rw");
                if (life.process() == 0) { a.write(1); }
                else { new RandomAccessFile(f.resolve("b").toFile(), "rws").write(a.read()); }
              }
              public void audit(Life life, Path f) throws Exception {
                assert Files.readAllBytes(f.resolve("b"))[0] <= Files.readAllBytes(f.resolve("a"))[0];
              }
            }
            """);
    ninelives.write(
        "a.yaml",
        "workload: Relay.java\nprocesses: 2\ntrials: 100\ncrashes: {model: power}\nstrategy: "
            + strategy);

    assertThat(ninelives.run("run", "a.yaml").expect(1).out())
        .containsOnlyOnce("for want of a flush")
        .contains("a: write 1 byte at 0 (Relay.java:6)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"explore", "run"})
  void synchronousWriteCanLoseABlockBeforeItReturnsAndNoneAfter(String command) {
    ninelives.write(
        "Sync.java",
        HEAD
            + """
            public class Sync implements FileWorkload {
              public void prepare(Path f) throws Exception { Files.write(f.resolve("d"), new byte[1024]); }
              public void run(Life life, Path f) throws Exception {
                new RandomAccessFile(f.resolve("d").toFile(), "rwd").write("x".repeat(1024).getBytes());
                life.acknowledge("written");
              }
              public void audit(Life life, Path f) throws Exception {
                byte[] d = Files.readAllBytes(f.resolve("d"));
                assert life.acknowledged().isEmpty() || (d[0] == 'x' && d[512] == 'x') : "lost";
                assert d[0] >= d[512] : "out of order";
              }
            }
            """);
    ninelives.write("a.yaml", "workload: Sync.java\ncrashes: {model: power, block: 512}");

    JsonNode findings =
        ninelives.run(command, "--json", "a.yaml").expect(1).result().get("violations");

    assertThat(findings).hasSize(1);
    assertThat(findings.at("/0/message").asText()).contains("out of order");
    assertThat(findings.at("/0/lostWrites/0/part").asText()).isEqualTo("block 0");
    String replay = findings.at("/0/replay").asText();
    assertThat(ninelives.read(replay)).contains("tear p0 1024", "power lose 1:0");
    assertThat(ninelives.run("run", replay).expect(0).out()).contains("out of order");
  }

  @Test
  void scriptCannotLoseWhatIsFlushed() {
    Path source = Ninelives.SCENARIOS.resolve("power/ReplacedFile.java");
    ninelives.write(
        "a.yaml", "workload: " + source + "\nschedule:\n  - step p0 4\n  - power lose 2");

    assertThat(ninelives.run("run", "a.yaml").expect(2).err())
        .contains("a.yaml:2: a power loss cannot lose 2: that step is flushed", "unflushed are 4");
  }

  @Test
  void junitFindsWhatNoKillCan() {
    CrashTest test = CrashTest.of(Unflushed.class).outputFolder(folder);

    test.run().assertPasses();
    CrashResult result = test.powerLosses(1).run();
    assertThat(result.assertFails("audit").confirmed()).isTrue();
    assertThat(result.toString()).contains("for want of a flush: step 1, mark: create");
  }

  /** Acknowledges a file that it never flushes. */
  public static final class Unflushed implements FileWorkload {
    @Override
    public void run(Life life, Path folder) throws IOException {
      Files.createFile(folder.resolve("mark"));
      life.acknowledge("made");
    }

    @Override
    public void audit(Life life, Path folder) {
      if (!life.acknowledged().isEmpty() && !Files.exists(folder.resolve("mark"))) {
        throw new AssertionError("the mark is gone");
      }
    }
  }
}
