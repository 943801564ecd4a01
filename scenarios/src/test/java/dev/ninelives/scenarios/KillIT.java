package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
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
        "crashes: {budget: 2}\ntrials: 500");

    JsonNode result = ninelives.run("run", "--json", "Pids.yaml").expect(0).result();

    assertThat(result.get("kills").asInt()).isEqualTo(2);
    assertThat(result.get("crashes").asInt()).isGreaterThan(500);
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
