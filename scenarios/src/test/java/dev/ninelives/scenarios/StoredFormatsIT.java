package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each format version wrote opens whole. These samples are never changed or written anew. */
class StoredFormatsIT {
  private static final Path SAMPLES = Ninelives.SCENARIOS.resolve("src/test/resources/format-1");

  @TempDir Path folder;

  @Test
  void savedScheduleAndItsRegionOpen() {
    Ninelives ninelives = new Ninelives(folder);
    Path output = SAMPLES.resolve("shards/tas.shard-1-of-2");

    JsonNode result =
        ninelives.run("run", "--json", output.resolve("agreement.yaml")).expect(0).result();

    assertThat(result.at("/violations/0/events").asInt()).isEqualTo(7);
    assertThat(ninelives.run("inspect", output.resolve("agreement.region")).expect(0).out())
        .containsPattern("T +test-and-set +true");
  }

  @Test
  void ledgersMergeToAResultWithEveryFieldThatItHad() throws IOException {
    JsonNode stored = Ninelives.parse(Files.readString(SAMPLES.resolve("result.json")));

    JsonNode merged =
        new Ninelives(folder).run("merge", "--json", SAMPLES.resolve("shards")).expect(0).result();

    assertThat(stored.size()).isGreaterThan(15);
    stored
        .properties()
        .forEach(
            field ->
                assertThat(merged.get(field.getKey()))
                    .as(field.getKey())
                    .isEqualTo(field.getValue()));
  }

  @Test
  void ledgerOfVersion2KeepsItsImage() {
    Path shards = SAMPLES.resolveSibling("format-2/shards");

    JsonNode merged = new Ninelives(folder).run("merge", "--json", shards).expect(0).result();

    assertThat(merged.path("trials").asInt()).isEqualTo(10);
    assertThat(merged.path("image").asText()).isEqualTo("eclipse-temurin:17-jre");
  }

  @Test
  void historyIsJudged() {
    String out =
        new Ninelives(folder).run("check", SAMPLES.resolve("history.jsonl")).expect(1).out();

    assertThat(out).contains("strict-linearizability", "dequeue()");
  }
}
