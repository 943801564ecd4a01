package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shards, merged, are the whole campaign; and so is a campaign that was resumed. */
@Tag("long")
class ShardIT {
  @TempDir static Path folder;
  private static Ninelives ninelives;

  @BeforeAll
  static void runThreeShards() {
    ninelives = new Ninelives(folder);
    ninelives.write(
        "s/a.yaml", "protocol: golab-independent-no-collide\ntrials: 900\nexpect: agreement");
    ninelives.write("s/b.yaml", "protocol: golab-independent\nstrategy: sweep\npreemptions: 1");
    ninelives.write(
        "s/c.yaml", "protocol: tas-consensus\nschedule: [run p0, kill p0]\nexpect: validity");
    for (int shard = 1; shard <= 3; shard++) {
      ninelives
          .run("run", "s", "--jobs", 2, "--shard", shard + "/3", "--out", "part" + shard)
          .expect(0);
    }
  }

  /** Leaves out what may differ between two runs of one campaign. */
  static List<JsonNode> steady(Ninelives.Ran ran) {
    return ran.results().stream()
        .<JsonNode>map(one -> ((ObjectNode) one).remove(List.of("kills", "seconds")))
        .toList();
  }

  private static List<String> files() {
    return Stream.of("report.html", "junit.xml", "a/agreement.yaml", "c/validity.yaml")
        .map(name -> ninelives.read("out/" + name).replaceAll("time=\"[\\d.]+\"", ""))
        .toList();
  }

  @Test
  void mergeGivesExactlyTheUnshardedRun() throws IOException {
    List<JsonNode> whole = steady(ninelives.run("run", "--json", "s").expect(0));
    List<String> wholeFiles = files();
    Files.move(folder.resolve("out"), folder.resolve("whole"));

    List<JsonNode> merged =
        steady(ninelives.run("merge", "--json", "part3", "part1", "part2").expect(0));

    assertThat(merged).hasSize(3).isEqualTo(whole);
    assertThat(files()).doesNotContain("").isEqualTo(wholeFiles);
  }

  @Test
  void scenarioThatNoShardHasIsMissed() {
    Ninelives.Ran ran =
        ninelives.run(
            "merge",
            "--out",
            "m",
            "part1/b.shard-1-of-3",
            "part2/b.shard-2-of-3",
            "part3/b.shard-3-of-3");

    assertThat(ran.expect(3).err()).contains("no shard has a result for 2 scenarios");
  }

  @Test
  void killedCampaignKeepsItsFindAndResumesToTheSameResult() {
    // A life waits while the file "hold" exists, so the campaign cannot end before it is killed.
    ninelives.protocol(
        "Holding",
        "",
        """
        while (Files.exists(Path.of("hold")) && Files.exists(Path.of("r/Holding/campaign.json"))) {
          java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
        }
        return x.compareAndSet(Memory.EMPTY, proposal) ? proposal : r.read() == 1 ? x.read() : 10;
        """,
        "trials: 1500\nlanes: 100\nexpect: agreement\nlimits: {silence: 200}");
    Path hold = ninelives.write("hold", "");
    try (Ninelives.Started started = ninelives.start("run", "Holding.yaml", "--out", "r")) {
      Ninelives.await("a ledger", () -> !ninelives.read("r/Holding/campaign.json").isEmpty());
      assertThat(started.process().isAlive()).isTrue();
    }
    assertThat(ninelives.read("r/Holding/agreement.yaml")).contains("schedule:");
    assertThat(ninelives.read("r/Holding/campaign.json")).contains("\"complete\":false");
    assertThat(hold.toFile().delete()).isTrue();

    assertThat(
            ninelives
                .run("run", "Holding.yaml", "--out", "r", "--resume", "--set", "seed=2")
                .expect(2)
                .err())
        .contains("other code or keys");

    List<JsonNode> resumed =
        steady(ninelives.run("run", "--json", "Holding.yaml", "--out", "r", "--resume").expect(0));

    assertThat(resumed)
        .isEqualTo(
            steady(
                ninelives
                    .run("run", "--json", "Holding.yaml", "--out", "r", "--set", "lanes=2000")
                    .expect(0)));
  }

  @Test
  void forReplacesTheNumberOfTrialsButALimitOnTimeIsUnknown() {
    ninelives.write("timed.yaml", "protocol: cas-consensus\ntrials: 1\nlanes: 200");

    JsonNode timed =
        ninelives
            .run("run", "--json", "timed.yaml", "--out", "t", "--for", "2s")
            .expect(0)
            .result();

    assertThat(timed.get("trials").asLong()).isGreaterThanOrEqualTo(200);
    assertThat(timed.get("seconds").asDouble()).isGreaterThanOrEqualTo(2);
    assertThat(
            ninelives
                .run(
                    "run",
                    "timed.yaml",
                    "--out",
                    "t",
                    "--set",
                    "trials=1_000_000_000",
                    "--set",
                    "limits.seconds=1")
                .expect(3)
                .out())
        .contains("UNKNOWN", "limits.seconds");
    assertThat(
            ninelives
                .run("run", "s/a.yaml", "--out=t", "--set=trials=1_000_000_000", "--fail-fast")
                .expect(0)
                .out())
        .startsWith("FAIL");
    assertThat(ninelives.run("run", "timed.yaml", "--for", "10").expect(2).err())
        .contains("with its unit");
  }
}
