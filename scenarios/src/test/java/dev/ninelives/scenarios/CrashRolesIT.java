package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ninelives.harness.CrashTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Power losses, lives that stay dead, and questions about the trial, on real processes. */
@Tag("long")
class CrashRolesIT {
  private static final String HEAD = "import dev.ninelives.objects.*;\nimport java.util.*;\n";

  private Ninelives ninelives;

  @BeforeEach
  void start(@TempDir Path folder) {
    ninelives = new Ninelives(folder);
  }

  /** The explorer foresees every response, so a region in any other state than its own shows. */
  @Test
  void coverMeetsTheStateThatEachLossLeavesInWordsAndInWideObjects() {
    ninelives.write(
        "Mixed.java",
        HEAD
            + """
            public class Mixed implements Workload {
              final Memory m; final SharedQueue q; final ByteRange b; final Register r;
              public Mixed(Memory m) { this.m = m; q = m.queue("Q", 9, 7); b = m.bytes("B", 16); r = m.register("R", 5); }
              public void run(Life life) {
                q.enqueue(1); r.write(life.id()); m.flush(); q.dequeue(); q.enqueue(2); b.putBytes(7, new byte[] {1, 2});
              }
              public void recover(Life life) { r.write(q.dequeue()); }
              public void audit(Life life) { r.read(); q.dequeue(); q.dequeue(); b.getLong(0); b.getLong(8); }
            }
            """);
    ninelives.write(
        "a.yaml",
        "workload: Mixed.java\nprocesses: 1\nstrategy: cover\ncrashes: {model: power, budget: 2}");

    assertThat(ninelives.run("run", "--json", "a.yaml").expect(0).result().get("crashes").asLong())
        .isGreaterThan(100);
  }

  @Test
  void coverGetsTheAnswersThatTheExplorerForesees() {
    ninelives.write(
        "Asks.java",
        HEAD
            + """
            public class Asks implements Workload {
              final Swap last;
              public Asks(Memory m) { last = m.swap("last"); }
              public void run(Life life) {
                life.acknowledge(life.id());
                life.acknowledge(life.isAlive(last.swap(life.id())));
                last.swap(life.acknowledged().hashCode());
              }
              public void audit(Life life) { life.isAlive(life.id()); life.isAlive(1); }
            }
            """);
    ninelives.write(
        "a.yaml",
        "workload: Asks.java\nstrategy: cover\ncrashes: {victims: [1], restart: [true, false]}");

    assertThat(ninelives.run("run", "--json", "a.yaml").expect(0).results()).hasSize(2);
  }

  @Test
  void freeLivesShareAcknowledgementsAndKnowWhoIsAlive() {
    ninelives.write(
        "Waits.java",
        HEAD
            + """
            public class Waits implements Workload {
              final Register[] ids; final FetchAndAdd done; final int most;
              public Waits(Memory m, Parameters p) {
                ids = m.registers("id", 2); done = m.fetchAndAdd("done"); most = p.integer("most", 0);
              }
              public void run(Life life) {
                if (life.number() > most) throw new AssertionError("life " + life.number());
                ids[life.process()].write(life.id());
                assert life.isAlive(life.id());
                life.acknowledge(List.of("life", life.id()));
                done.fetchAndAdd(1);
                long other = ids[1].read();
                while (life.process() == 0 && life.isAlive(other)) {}
                assert life.acknowledged().contains(List.of("life", life.id()));
              }
              public void audit(Life life) {
                List<Object> all = life.acknowledged();
                assert all.size() >= done.read() && new HashSet<>(all).size() == all.size() : all;
                assert !life.isAlive(ids[0].read()) && !life.isAlive(ids[1].read());
              }
            }
            """);
    String free = "workload: Waits.java\nstrategy: free\ntrials: 200\n";
    ninelives.write("dead.yaml", free + "crashes: {budget: 2, restart: false}");
    ninelives.write("again.yaml", free + "crashes: {budget: 2}\nparameters: {most: 2}");
    ninelives.write(
        "planted.yaml", free + "crashes: {budget: 2}\nparameters: {most: 1}\nexpect: progress");

    Ninelives.Ran ran =
        ninelives.run("run", "--json", "dead.yaml", "again.yaml", "planted.yaml").expect(0);

    assertThat(ran.result("dead").get("crashes").asLong()).isPositive();
    assertThat(ninelives.read("out/planted/free-progress.txt")).contains("life 2");
  }

  @Test
  void testsInJavaCanChooseVictimsForbidRestartsAndCutThePower() {
    CrashTest fragile = CrashTest.of("tas-consensus").victims(1);

    assertThat(fragile.explore().assertFails("validity").replay().orElseThrow())
        .content()
        .contains("kill p1");
    fragile.withoutRestart().explore().assertPasses();
    CrashTest.of("cas-consensus").powerLosses(1).explore().assertFails("agreement");
  }

  @ParameterizedTest
  @ValueSource(strings = {"explore", "run"})
  void findingNamesTheOneWriteThatMustBeLostWithItsLine(String engine) {
    ninelives.write(
        "Commit.java",
        HEAD
            + """
            public class Commit implements Workload {
              final Register[] r;
              public Commit(Memory m) { r = m.registers("R", 6, 0); }
              public void run(Life life) {
                r[0].write(1); r[1].write(1); r[2].write(1);
                r[1].write(2);
                r[3].write(1); r[4].write(1); r[5].write(1); life.acknowledge("stored");
              }
              public void recover(Life life) {}
              public void audit(Life life) { assert life.acknowledged().isEmpty() || r[1].read() == 2; }
            }
            """);
    ninelives.write(
        "a.yaml", "workload: Commit.java\nprocesses: 1\ncrashes: {model: power}\ntrials: 30");

    String text = ninelives.run(engine, "a.yaml").expect(1).out();

    assertThat(text)
        .contains(
            "lost, for want of a flush: step 4, R[1].write(2) (Commit.java:8)",
            "power losses are simulated");
    assertThat(Ninelives.parse(ninelives.read("out/a/result.json")).at("/violations/0/lostWrites"))
        .singleElement()
        .satisfies(lost -> assertThat(lost.get("site").asText()).isEqualTo("Commit.java:8"));
    assertThat(ninelives.read("out/a/audit.yaml")).contains("power lose 4\n");
  }

  @Test
  void freeRefusesPowerLosses() {
    ninelives.write("a.yaml", "protocol: cas-consensus\nstrategy: free\ncrashes: {model: power}");

    assertThat(ninelives.run("run", "a.yaml").expect(2).err())
        .contains("a.yaml:2", "'free' sees no steps", "power loss");
  }

  @Test
  void keysOfAFileSystemAreRefusedForObjects() {
    ninelives.write("a.yaml", "protocol: cas-consensus\ncrashes: {model: power, block: 512}");

    assertThat(ninelives.run("explore", "a.yaml").expect(2).err())
        .contains("a.yaml:2", "'crashes.block' needs a FileWorkload");
  }

  @Test
  void sweepKillsALifeBeforeItsFirstStepIfTheNextCanTell() {
    ninelives.write(
        "Second.java",
        HEAD
            + """
            public class Second implements Workload {
              final TestAndSet begun;
              public Second(Memory m) { begun = m.testAndSet("begun"); }
              public void run(Life life) { assert begun.testAndSet() == life.number() > 0; }
            }
            """);
    ninelives.write(
        "a.yaml", "workload: Second.java\nprocesses: 1\nstrategy: sweep\nexpect: progress");

    ninelives.run("run", "a.yaml").expect(0);
  }

  @Test
  void sweepOfOtherLossesIsAnotherCampaign() {
    ninelives.write(
        "a.yaml",
        "protocol: durable\nprocesses: 1\nstrategy: sweep\ncrashes: {model: power, states: [2, 3]}");

    ninelives.run("run", "a.yaml").expect(0);

    assertThat(
            Stream.of(2, 3)
                .map(
                    states ->
                        Ninelives.parse(
                                ninelives.read("out/a.crashes.states=" + states + "/campaign.json"))
                            .findValue("fingerprint")
                            .asText()))
        .doesNotHaveDuplicates();
  }

  @Test
  void valencyNamesEachLossByItsPlaceInTheSchedule() {
    ninelives.write("a.yaml", "protocol: durable\ncrashes: {model: power}");

    ninelives.run("valency", "a.yaml").expect(0);

    assertThat(ninelives.read("out/a.valency/states.txt"))
        .contains("after: step p0; power", "power lose 1  =>");
  }

  @Test
  void interruptedExplorerSaysHowFarItHadGot() {
    ninelives.write(
        "a.yaml",
        "protocol: golab-independent\nparameters: {base: cas, f: 6}\nprocesses: 6\ncrashes: {budget: 6}");
    try (Ninelives.Started command =
        ninelives.startUnder(
            List.of("env", "--default-signal=INT"), "explore", "--json", "a.yaml")) {
      Ninelives.await(
          "a line of progress",
          () -> ninelives.read(command.err().toString()).matches("(?s).*depth [1-9].*"));
      Ninelives.signal("INT", command.process().pid());

      JsonNode result = command.finish().result();

      assertThat(result.get("reason").asText()).contains("interrupted");
      assertThat(result.get("states").asLong()).isPositive();
      assertThat(result.get("depth").asLong()).isPositive();
    }
  }
}
