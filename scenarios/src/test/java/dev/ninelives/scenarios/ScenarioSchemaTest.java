package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.scenario.ReplayFile;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import dev.ninelives.harness.internal.scenario.ScenarioReader;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioSchemaTest {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static String text;
  private static Schema schema;
  private static JsonNode tree;
  @TempDir Path folder;

  @BeforeAll
  static void load() throws IOException {
    text = Files.readString(Path.of("../docs/scenario.schema.json"));
    schema = REGISTRY.getSchema(text, InputFormat.JSON);
    tree = new ObjectMapper().readTree(text);
  }

  private static List<String> faults(String yaml) {
    return schema.validate(yaml, InputFormat.YAML).stream().map(Object::toString).toList();
  }

  private List<Scenario> read(String yaml) throws IOException {
    return ScenarioFiles.read(Files.writeString(folder.resolve("a.yaml"), yaml), List.of());
  }

  private static List<String> words(String pointer) {
    List<String> words = new ArrayList<>();
    tree.at(pointer).fieldNames().forEachRemaining(words::add);
    if (tree.at(pointer).isArray()) {
      tree.at(pointer).forEach(word -> words.add(word.asText()));
    }
    return words;
  }

  @Test
  void isAValidSchema() {
    // The validator has the draft's own schema in its jar.
    Schema draft = REGISTRY.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
    assertThat(draft.validate(text, InputFormat.JSON)).isEmpty();
    assertThat(draft.validate("{\"type\": \"word\"}", InputFormat.JSON)).isNotEmpty();
  }

  @Test
  void hasTheKeysAndNamesOfTheReader() {
    List<String> properties = Stream.of(Property.values()).map(Property::label).toList();
    assertThat(words("/properties")).hasSameElementsAs(ScenarioReader.KEYS);
    assertThat(words("/properties/crashes/properties"))
        .hasSameElementsAs(ScenarioReader.CRASH_KEYS);
    assertThat(words("/properties/limits/properties")).hasSameElementsAs(ScenarioReader.LIMIT_KEYS);
    assertThat(words("/definitions/property/enum")).hasSameElementsAs(properties);
    assertThat(words("/definitions/expectation/anyOf/2/enum"))
        .hasSameElementsAs(properties.stream().map(name -> "only " + name).toList());
    assertThat(words("/definitions/strategy/enum"))
        .hasSameElementsAs(
            Stream.of(Scenario.StrategyName.values()).map(Scenario.StrategyName::label).toList());
    assertThat(tree.at("/properties/version/const").asInt()).isEqualTo(ScenarioReader.VERSION);
  }

  @Test
  void hasTheBoundsAndDefaultsOfTheReader() throws IOException {
    Scenario plain = read("protocol: x").get(0);
    for (String path :
        List.of(
            "processes",
            "trials",
            "seed",
            "lanes",
            "preemptions",
            "crashes.budget",
            "limits.steps",
            "limits.silence",
            "limits.seconds",
            "limits.states")) {
      JsonNode key = tree.at("/properties/" + path.replace(".", "/properties/"));
      JsonNode one = key.at("/anyOf/0");
      JsonNode range =
          one.has("$ref") ? tree.at(one.get("$ref").asText().substring(1) + "/anyOf/0") : one;
      String yaml = "protocol: x\n" + path.replace(".", ":\n  ") + ": ";
      for (int outwards : List.of(-1, 1)) {
        BigInteger bound = range.get(outwards < 0 ? "minimum" : "maximum").bigIntegerValue();
        acceptedByBoth(yaml + bound);
        refusedByBoth(yaml + bound.add(BigInteger.valueOf(outwards)));
      }
      if (key.has("default")) {
        assertThat(read(yaml + key.get("default")).get(0))
            .as(path)
            .usingRecursiveComparison()
            .ignoringFields("places")
            .isEqualTo(plain);
      }
    }
  }

  @Test
  void acceptsEveryShippedScenario() throws IOException {
    List<Path> files = new ArrayList<>();
    for (File child : new File(".").listFiles(File::isDirectory)) {
      if (!child.getName().matches("src|target|out")) {
        try (Stream<Path> walk = Files.walk(child.toPath())) {
          walk.filter(file -> file.toString().matches(".*\\.ya?ml")).forEach(files::add);
        }
      }
    }
    assertThat(files).hasSizeGreaterThan(20);
    for (Path file : files) {
      assertThat(faults(Files.readString(file))).as(file.toString()).isEmpty();
    }
  }

  @Test
  void acceptsASavedReplay() throws IOException {
    Scenario scenario =
        read("""
            protocol: x
            parameters: {f: 2, "odd key": "a: b"}
            proposals: [-1, 5]
            properties: [progress]
            model: queue
            classpath: [.]
            jvm-options: [--add-opens java.base/java.nio=ALL-UNNAMED]
            backend: container
            image: "jre:17"
            schedule: ["run p0 through A[0]", kill all, step p1 3, repeat: [timeout p0, step p1]]
            """)
            .get(0);
    acceptedByBoth(
        ReplayFile.text(
            scenario, scenario.script(), 50, new Violation(Property.PROGRESS, "stuck")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{workload: x, trials: 100_000, pauses: true, expect: only audit, properties: progress}",
        "{protocol: [x, y], processes: [2, 3], strategy: [sweep, cover], expect: [pass, agreement]}",
        "{protocol: x, parameters: {f: [1, 2]}, crashes: {budget: [f, f + 1, unbounded, 0]}}",
        "{protocol: x, crashes: {adversary: first-access}, limits: {memory: 512m}, parameters: }",
        "{protocol: x, schedule: [], repeat: [step p0], jvm-options: -Xmx1g, version: 1}"
      })
  void acceptedByBoth(String yaml) throws IOException {
    assertThat(faults(yaml)).as(yaml).isEmpty();
    assertThat(read(yaml)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[protocol]",
        "{processes: 2}",
        "{protocol: ''}",
        "{protocol: x, workload: y}",
        "{protocol: x, trails: 5}",
        "{protocol: x, trials: many}",
        "{protocol: x, trials: []}",
        "{protocol: x, seed: 1.5}",
        "{protocol: x, proposals: 10}",
        "{protocol: x, proposals: [-9223372036854775808]}",
        "{protocol: x, parameters: {f: {g: 1}}}",
        "{protocol: x, crashes: 2}",
        "{protocol: x, crashes: {budgte: 2}}",
        "{protocol: x, crashes: {model: both}}",
        "{protocol: x, strategy: best}",
        "{protocol: x, expect: fail}",
        "{protocol: x, expect: only pass}",
        "{protocol: x, properties: [speed]}",
        "{protocol: x, limits: {memory: 512}}",
        "{protocol: x, schedule: run p0}",
        "{protocol: x, schedule: [jump p0]}",
        "{protocol: x, schedule: [step all]}",
        "{protocol: x, schedule: [step p0 0]}",
        "{protocol: x, schedule: [repeat: []]}",
        "{protocol: x, jvm-options: Xmx1g}",
        "{protocol: x, backend: cloud}",
        "{protocol: x, version: 2}"
      })
  void refusedByBoth(String yaml) {
    assertThat(faults(yaml)).as(yaml).isNotEmpty();
    assertThatThrownBy(() -> read(yaml)).as(yaml).isInstanceOf(BadInputException.class);
  }
}
