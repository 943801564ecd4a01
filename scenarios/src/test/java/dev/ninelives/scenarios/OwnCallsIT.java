package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Code on a {@code Memory} that has files or a clock of its own gets no verdict that rests on them.
 */
class OwnCallsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "random", "free"})
  void mappingThatIsReadBackIsUnknownAlsoWhenResumed(String strategy) {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write(
        "own.yaml",
        "workload: %s\nprocesses: 1\ntrials: 4\nstrategy: %s\njvm-options: [-Djava.io.tmpdir=%s]"
            .formatted(FileWorkloads.SOURCES.resolve("OwnMapping.java"), strategy, folder));

    JsonNode first = ninelives.run("run", "--json", "own.yaml").expect(3).result();
    JsonNode resumed = ninelives.run("run", "--json", "--resume", "own.yaml").expect(3).result();

    assertThat(first.get("reason").asText())
        .contains(folder + "/accounts-", "OwnMapping.java:", "FileWorkload");
    assertThat(resumed.get("reason").asText()).contains("FileWorkload");
  }

  @Test
  void exploreTooPointsToFileWorkloads() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("own.yaml", "workload: " + FileWorkloads.SOURCES.resolve("OwnMapping.java"));

    assertThat(ninelives.run("explore", "own.yaml").expect(3).out()).contains("FileWorkload");
  }

  @Test
  void onlyAFileThatIsReadBackChangesTheVerdict() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("settings", "1");
    withFiles(
        ninelives,
        "Text",
        "Files.writeString(Path.of(\"t\"), \"x\"); new java.io.FileReader(\"t\").close();");
    withFiles(
        ninelives,
        "Marker",
        "if (!Files.exists(Path.of(\"m\"))) { new java.io.File(\"m\").createNewFile(); }");
    withFiles(
        ninelives,
        "Logs",
        """
        Files.readString(Path.of("settings"));
        if (!Files.exists(Path.of("log"))) { log("log", "first"); }
        new java.io.FileWriter("log", true).close();
        try (var out = new java.io.RandomAccessFile("latest", "rw")) { out.write(1); }
        if (proposal < 0) { Files.readString(Path.of("log")); }
        """);

    Ninelives.Ran ran = ninelives.run("run", "--json", "Text.yaml", "Marker.yaml", "Logs.yaml");

    assertThat(ran.result("Text").path("reason").asText())
        .contains(folder.resolve("t") + " (Text.java:");
    assertThat(ran.result("Marker").path("reason").asText())
        .contains(folder.resolve("m") + " (Marker.java:");
    assertThat(ran.result("Logs").get("verdict").asText()).isEqualTo("pass");
  }

  @Test
  void clockGetsANoteAndOnlyAWaitThatItCannotEndFails() {
    Ninelives ninelives = new Ninelives(folder);
    String lock = "workload: " + FileWorkloads.SOURCES.resolve("ClockLock.java") + "\ntrials: 20\n";
    ninelives.write("slow.yaml", lock + "crashes: {budget: 0}");
    ninelives.write("dead.yaml", lock + "crashes: {budget: 1}");
    String keys = "processes: 1\ncrashes: {budget: 0}\ntrials: 1\nlimits: {steps: 50}";
    ninelives.protocol(
        "Stamps", "", "log(\"log\", java.time.Instant.now()); while (true) { r.read(); }", keys);
    ninelives.protocol(
        "Asks",
        "static long now() { return System.nanoTime(); }",
        """
        long end = now() + 60_000_000_000L;
        java.util.function.BooleanSupplier late = () -> now() > end;
        while (!late.getAsBoolean()) { r.read(); }
        return proposal;
        """,
        keys);

    Ninelives.Ran ran =
        ninelives.run("run", "--json", "slow.yaml", "dead.yaml", "Stamps.yaml", "Asks.yaml");

    assertThat(ran.result("slow").get("verdict").asText()).isEqualTo("pass");
    assertThat(ran.result("slow").get("notes").toString())
        .contains("System.currentTimeMillis() at ClockLock.java:16");
    assertThat(ran.result("dead").get("verdict").asText()).isEqualTo("unknown");
    assertThat(ran.result("dead").get("reason").asText())
        .contains("the real clock may end that wait");
    assertThat(ran.result("Asks").get("verdict").asText()).isEqualTo("unknown");
    assertThat(ran.result("Stamps").get("verdict").asText()).isEqualTo("fail");
    assertThat(ran.result("Stamps").get("notes").toString()).contains("Instant.now()");
  }

  private static void withFiles(Ninelives ninelives, String name, String calls) {
    ninelives.protocol(
        name,
        "",
        "try { %s } catch (java.io.IOException e) { throw new IllegalStateException(e); } return agree(proposal);"
            .formatted(calls),
        "trials: 2\ncrashes: {budget: 0}");
  }
}
