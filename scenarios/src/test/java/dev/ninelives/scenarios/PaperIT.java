package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The claims of the paper that a scenario's {@code expect} cannot state. */
@Tag("long")
class PaperIT {
  private static final Path PAPER = Ninelives.SCENARIOS.resolve("paper");
  private static final List<String> TO_S_PRIME = List.of("step p0 2", "step p1 2", "step p0");

  private Ninelives ninelives;

  @BeforeEach
  void workIn(@TempDir Path folder) {
    ninelives = new Ninelives(folder);
  }

  @Test
  void figureOneTakesThreeRegistersAndOneConsensusObject() {
    JsonNode result = explore("05-figure-1.yaml", "parameters.base=queue").get(0);

    assertThat(counts(result, "objects")).isEqualTo(Map.of("register", 3, "consensus", 1));
    assertThat(counts(result, "innerObjects")).isEqualTo(Map.of("register", 2, "queue", 1));
  }

  @Test
  void figureTwoTakesAnObjectAndARegisterForEachRoundAndARegisterForEachProcess() {
    for (int n = 2; n <= 3; n++) {
      List<JsonNode> results =
          explore(
              "08-figure-2-three-processes.yaml",
              "processes=" + n,
              "parameters.f=[1, 4]",
              "crashes.budget=0");

      assertThat(results)
          .map(result -> counts(result, "objects"))
          .containsExactly(
              Map.of("consensus", 1 + 1, "register", n + 1 + 1),
              Map.of("consensus", 4 + 1, "register", n + 4 + 1));
    }
  }

  @Test
  void freshIdentityNeedsTwoMoreRegistersInItsObjectForEachCrash() {
    List<JsonNode> results = explore("19-fresh-identity.yaml");

    assertThat(results)
        .map(result -> counts(result, "objects"))
        .containsOnly(Map.of("register", 2, "consensus", 1));
    assertThat(results)
        .map(result -> counts(result, "innerObjects").get("register"))
        .containsExactly(4, 6, 8);
  }

  @Test
  void freshIdentityCountsEveryLifeEvenOnAnObjectThatDoesNotGrow() {
    Path scenario =
        ninelives.write(
            "lives.yaml",
            """
            protocol: fresh-identity
            parameters: {base: cas, f: 100}
            schedule: [run p0, kill p0, run p0, kill p0, run p0, kill p0]
            """);
    JsonNode result = ninelives.run("run", scenario, "--json").expect(0).result();
    JsonNode region =
        ninelives.run("inspect", "--json", "out/lives/trial.region").expect(0).result();

    assertThat(counts(result, "innerObjects")).isEqualTo(Map.of("compare-and-swap", 1));
    assertThat(region.get("objects"))
        .map(object -> object.get("name").asText() + " = " + object.get("value").asText())
        .containsExactly("K[0] = 4", "K[1] = 1", "C.X = 10");
  }

  @Test
  void adversaryDefeatsFObjectsWithFCrashesOfTheFirstProcess() {
    List<JsonNode> results = explore("13-adversary-too-few-objects.yaml");

    assertThat(results).hasSize(3);
    for (int f = 1; f <= 3; f++) {
      JsonNode result = results.get(f - 1);
      String replay = ninelives.read(result.at("/violations/0/replay").asText());
      assertThat(counts(result, "innerObjects")).containsEntry("test-and-set", f);
      assertThat(replay.lines().filter(line -> line.contains("- kill")))
          .hasSize(f)
          .allMatch(line -> line.endsWith("kill p0"));
    }
  }

  @Test
  void oneObjectMoreWithstandsAnAdversaryThatSpendsItsWholeBudget() {
    List<JsonNode> results =
        ninelives
            .run(
                "run",
                PAPER.resolve("14-adversary-enough-objects.yaml"),
                "--json",
                "--set",
                "trials=20")
            .expect(0)
            .results();

    assertThat(results)
        .map(result -> counts(result, "innerObjects").get("test-and-set"))
        .containsExactly(2, 3, 4);
    assertThat(results).map(result -> result.get("crashes").asInt()).containsExactly(20, 40, 60);
  }

  @Test
  void figureThreeHasAStateWhereACrashAndACasDecideTheSameValue() {
    JsonNode result =
        ninelives.run("valency", PAPER.resolve("10-figure-3.yaml"), "--json").expect(0).result();

    assertThat(result.get("decisionSteps"))
        .filteredOn(
            step ->
                step.get("schedule")
                    .valueStream()
                    .map(JsonNode::asText)
                    .toList()
                    .equals(TO_S_PRIME))
        .map(step -> step.get("step").asText() + " decides " + step.get("value").asLong())
        .containsExactlyInAnyOrder(
            "p0 C.compareAndSet(EMPTY, 10) -> true decides 10", "kill p1 decides 10");
    assertThat(counts(result, "valency")).containsEntry("bivalent", 24);
  }

  @Test
  void pageAndFolderNameTheSameScenarios() throws IOException {
    String page = Files.readString(Ninelives.SCENARIOS.resolve("../docs/paper.md"));
    List<String> linked =
        Pattern.compile("scenarios/paper/([\\w-]+\\.yaml)\\)")
            .matcher(page)
            .results()
            .map(link -> link.group(1))
            .toList();

    assertThat(linked)
        .hasSameElementsAs(List.of(PAPER.toFile().list((in, name) -> name.endsWith(".yaml"))));
  }

  private List<JsonNode> explore(String scenario, String... settings) {
    List<Object> line =
        new ArrayList<>(List.of("explore", PAPER.resolve(scenario), "--json", "--no-replay"));
    for (String setting : settings) {
      line.addAll(List.of("--set", setting));
    }
    return ninelives.run(line.toArray()).expect(0).results();
  }

  private static Map<String, Integer> counts(JsonNode result, String field) {
    Map<String, Integer> counts = new HashMap<>();
    result.get(field).forEachEntry((type, count) -> counts.put(type, count.asInt()));
    return counts;
  }
}
