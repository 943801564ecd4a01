package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A crash is a real SIGKILL of a real process. */
class KillIT {
  @TempDir Path folder;

  @Test
  void eachLifeIsANewProcessAndNoFinallyOrHookRuns() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.protocol(
        "Witness",
        "",
        """
        long pid = ProcessHandle.current().pid();
        log("lives", process + " " + pid);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> log("hooks", pid)));
        try { r.write(1); return agree(proposal); } finally { log("finally", pid); }
        """,
        "schedule: [step p0, kill p0, step p0, step p1, kill all, run p1]");

    JsonNode result = ninelives.run("run", "--json", "Witness.yaml").expect(0).result();

    List<String> lives = ninelives.read("lives").lines().toList();
    List<String> pids = lives.stream().map(line -> line.split(" ")[1]).toList();
    assertThat(lives).filteredOn(line -> line.startsWith("0 ")).hasSize(3);
    assertThat(pids).hasSize(5).doesNotHaveDuplicates();
    assertThat(ninelives.read("finally").lines())
        .containsExactlyInAnyOrderElementsOf(pids.subList(3, 5));
    assertThat(ninelives.read("hooks")).isEmpty();
    assertThat(result.get("crashes").asInt()).isEqualTo(2);
    assertThat(result.get("kills").asInt()).isEqualTo(3);
    assertThat(result.get("outcomes").toString()).isEqualTo("{\"20 20\":1}");
    assertThat(ninelives.leftovers()).isEmpty();
  }

  @Test
  void lanesShareJvmsButNeverTwoLivesOfATrial() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.protocol(
        "Pids",
        "",
        """
        long pid = ProcessHandle.current().pid();
        if (r.read() == pid) { throw new IllegalStateException("an earlier life ran in this JVM"); }
        r.write(pid);
        return agree(proposal);
        """,
        "crashes: {budget: 2}\ntrials: 250");

    JsonNode result = ninelives.run("run", "--json", "Pids.yaml").expect(0).result();

    assertThat(result.get("kills").asInt()).isEqualTo(2);
    assertThat(result.get("crashes").asInt()).isGreaterThan(250);
  }

  @Test
  @Tag("long")
  void livesThatShareAThreadStillDieInsideTheirCode() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.protocol(
        "Nested",
        "",
        """
        long pid = ProcessHandle.current().pid();
        log("began", pid + " " + Thread.currentThread().getId());
        boolean returned = false;
        try { r.write(1); r.write(2); long value = agree(proposal); returned = true; return value; }
        finally { log("left", returned); }
        """,
        "trials: 5000"); // The first batches are too small for lives to share threads.

    JsonNode result = ninelives.run("run", "--json", "Nested.yaml").expect(0).result();

    List<String> began = ninelives.read("began").lines().toList();
    List<String> left = ninelives.read("left").lines().toList();
    int cutShort = began.size() - left.size();
    assertThat(left).containsOnly("true");
    assertThat(cutShort).isBetween(800, result.get("crashes").asInt());
    if (Runtime.version().feature() < 24) {
      assertThat(new HashSet<>(began)).as("threads").hasSizeLessThan(cutShort);
    }
  }

  @Test
  @Tag("long")
  void lifeWithADeepStackLeavesTheNextOneItsWholeStack() {
    Ninelives ninelives = new Ninelives(folder);
    // Interpreted, one such life fits a stack of 1 MiB with room to spare, and three do not.
    ninelives.protocol(
        "Deep",
        "long dive(int depth, long value) { if (depth > 0) { return dive(depth - 1, value); } r.write(1); return agree(value); }",
        "return dive(4000, proposal);",
        "trials: 600\njvm-options: [-Xint, -Xss1m]");

    ninelives.run("run", "Deep.yaml").expect(0);
  }

  @Test
  void staticStateDoesNotOutliveAKillOrReachAnotherLane() {
    Ninelives ninelives = new Ninelives(folder);
    String count =
        "if (++calls[0] > 1) { throw new IllegalStateException(); } return agree(proposal);";
    ninelives.protocol("Counter", "static final int[] calls = {0};", count, "trials: 100");
    ninelives.protocol(
        "Global",
        "",
        "if (System.setProperty(\"seen\", \"\") != null) { throw new IllegalStateException(); } return agree(proposal);",
        "trials: 2");

    Ninelives.Ran ran = ninelives.run("run", "--json", ".").expect(0);

    assertThat(ran.result("Counter").get("notes").toString()).contains("Counter.calls", "isolated");
    assertThat(ran.result("Global").get("notes").toString()).contains("setProperty", "lanes: 1");
  }

  @Test
  @Tag("long")
  void scheduleForAFreeViolationIsSoughtInSharedJvmsEvenWithOneLane() {
    Ninelives ninelives = new Ninelives(folder);
    // It behaves in the first trial, which runs under step control to size the others.
    ninelives.protocol(
        "Hasty",
        "",
        """
        log("pids", ProcessHandle.current().pid());
        r.write(process);
        if (process == 0) { return 10; }
        boolean first = !Files.exists(Path.of("sized"));
        log("sized", "");
        return first ? 10 : 99;
        """,
        "strategy: free\nlanes: 1\ntrials: 1\nexpect: validity");

    JsonNode result = ninelives.run("run", "--json", "Hasty.yaml").expect(0).result();

    assertThat(result.at("/violations/0/confirmed").asBoolean()).isTrue();
    List<String> pids = ninelives.read("pids").lines().toList();
    assertThat(pids).hasSizeGreaterThan(2_000);
    assertThat(new HashSet<>(pids)).hasSizeLessThan(30);
  }

  @Test
  void violationThatDoesNotComeBackAloneIsUnknown() {
    Ninelives ninelives = new Ninelives(folder);
    // Only a JVM with many lanes has many threads.
    ninelives.protocol(
        "Crowd",
        "",
        "r.read(); return Thread.currentThread().getId() > 70 ? 99 : agree(proposal);",
        "trials: 500");

    JsonNode result = ninelives.run("run", "--json", "Crowd.yaml").expect(3).result();

    assertThat(result.get("verdict").asText()).isEqualTo("unknown");
    assertThat(result.at("/violations/0/confirmed").asBoolean(true)).isFalse();
  }
}
