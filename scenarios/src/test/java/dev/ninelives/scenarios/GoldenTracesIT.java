package dev.ninelives.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seed gives the trials that it gave in release 0.1.0, and the explorer finds the same states and
 * traces. The expected texts come from running this test with {@code ninelives.home} set to that
 * release, which leaves them in {@code target}.
 */
class GoldenTracesIT {
  private static final Path RELEASE =
      Ninelives.SCENARIOS.resolve("src/test/resources/release-0.1.0");
  private static final List<String> FIELDS =
      List.of(
          "verdict",
          "trials",
          "crashes",
          "trialsWithFullBudget",
          "outcomes",
          "states",
          "depth",
          "mostSteps");
  private static final int ORDERS_SHOWN = 6;

  @TempDir Path folder;

  /**
   * A new {@code random} campaign has other trials after its first 250. So the one that is longer
   * goes on from a ledger that the release left after 8.
   */
  @Test
  void everyStrategyRunsTheTrialsOfTheRelease() throws IOException {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("out/shrunk.strategy=random/.ninelives-out", "");
    ninelives.write(
        "out/shrunk.strategy=random/campaign.json",
        Files.readString(RELEASE.resolve("begun/campaign.json")));

    ninelives.run("run", "--jobs", 2, "--resume", RELEASE.resolve("run")).expect(0);

    assertOutputIs("run.txt");
  }

  @Test
  void explorerFindsTheStatesAndShortestTracesOfTheRelease() throws IOException {
    new Ninelives(folder)
        .run(
            "explore",
            "--jobs=2",
            "--keep-going",
            "--no-replay",
            RELEASE.resolve("explore"),
            Ninelives.SCENARIOS.resolve("specimens/01-orphaned-lock-broken.yaml"),
            Ninelives.SCENARIOS.resolve("specimens/02-stolen-lock-broken.yaml"),
            Ninelives.SCENARIOS.resolve("specimens/06-stale-derived-value-broken.yaml"))
        .expect(1);

    assertOutputIs("explore.txt");
  }

  /** With another fingerprint, {@code --resume} would refuse a campaign of the release. */
  @Test
  @EnabledOnJre(value = JRE.JAVA_17, disabledReason = "another compiler gives other class files")
  void campaignHasTheFingerprintThatTheReleaseGaveIt() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.write("Zero.java", "public class Zero { public long get() { return 0; } }");
    ninelives.write(
        "Gets.java",
        """
        import dev.ninelives.objects.*;
        public class Gets implements Workload {
          final Register r;
          public Gets(Memory memory) { r = memory.register("R", 0); }
          public void run(Life life) { life.invoke("get"); life.returns(r.read()); }
        }
        """);
    ninelives.write("a.yaml", "protocol: Gets.java\nmodel: Zero.java\ntrials: 2");

    ninelives.run("run", "a.yaml").expect(0);

    assertThat(
            Ninelives.parse(ninelives.read("out/a/campaign.json")).findValuesAsText("fingerprint"))
        .containsExactly("7fd4ff7ee67ad4d2e2fba1c5");
  }

  private void assertOutputIs(String golden) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> outputs = Files.list(folder.resolve("out"))) {
      for (Path output : outputs.filter(Files::isDirectory).sorted().toList()) {
        lines.add(output.getFileName().toString());
        describe(output).forEach(line -> lines.add("  " + line));
      }
    }
    Path target = Files.createDirectories(Ninelives.SCENARIOS.resolve("target"));

    assertThat(Files.write(target.resolve(golden), lines))
        .hasSameTextualContentAs(RELEASE.resolve(golden), UTF_8);
  }

  private List<String> describe(Path output) throws IOException {
    JsonNode result = Ninelives.parse(Files.readString(output.resolve("result.json")));
    boolean free = result.path("strategy").asText().equals("free");
    List<String> lines = new ArrayList<>();
    lines.add(
        String.join(
            " ",
            FIELDS.stream()
                .filter(field -> result.has(field) && !(free && field.equals("outcomes")))
                .map(field -> field + "=" + result.get(field))
                .toList()));
    for (JsonNode violation : result.path("violations")) {
      String message = violation.get("message").asText().replaceAll("\\.java:\\d+", ".java");
      lines.add(violation.get("property").asText() + ": " + message);
      lines.add(violation.get("events") + " events: " + scheduleOf(violation));
    }
    List<String> orders = printedOrders(output.resolve("output.log"));
    if (!orders.isEmpty()) {
      UUID digest = UUID.nameUUIDFromBytes(String.join("\n", orders).getBytes(UTF_8));
      lines.add(orders.size() + " orders of steps with the digest " + digest + ", among them");
      for (int i = 0; i < orders.size(); i += orders.size() / ORDERS_SHOWN + 1) {
        lines.add(orders.get(i));
      }
    }
    return lines;
  }

  private List<String> scheduleOf(JsonNode violation) throws IOException {
    return Files.readAllLines(folder.resolve(violation.get("replay").asText())).stream()
        .map(line -> line.replaceFirst("^ *(- )?", ""))
        .filter(line -> line.matches("(step|run|timeout|kill) .*|repeat:"))
        .toList();
  }

  /** Returns what the audits of {@code StepOrder} printed. Trials end in no fixed order. */
  private static List<String> printedOrders(Path log) throws IOException {
    String text = Files.exists(log) ? Files.readString(log) : "";
    assertThat(text).doesNotContain("left out]");
    return text.lines().filter(line -> line.startsWith("order:")).sorted().toList();
  }
}
