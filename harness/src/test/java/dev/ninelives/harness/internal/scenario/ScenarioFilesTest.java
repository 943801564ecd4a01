package dev.ninelives.harness.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFilesTest {
  private static final String CLEAN =
      """
      # café
      protocol: golab-independent
      parameters: {base: tas, f: 2}
      crashes:
        model: simultaneous
        budget: 2
      trials: 1000
      expect: wait-freedom
      """;

  @TempDir Path folder;

  private List<Scenario> read(byte[] content, String... settings) throws IOException {
    Path file = Files.write(folder.resolve("s.yaml"), content);
    return ScenarioFiles.read(
        file, Stream.of(settings).map(one -> ScenarioFiles.Setting.parse("--set", one)).toList());
  }

  private Scenario read(String text, String... settings) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), settings).get(0);
  }

  private static List<Object> meaning(Scenario s) {
    return List.of(s.code(), s.proposals(), s.crashes(), s.sampling(), s.expectation(), s.limits());
  }

  @Test
  void defaultsAreTheDocumentedOnes() throws IOException {
    Scenario scenario = read("protocol: x");

    assertThat(scenario.proposals()).containsExactly(10L, 20L);
    assertThat(scenario.crashes()).isEqualTo(new CrashModel(false, 1, false));
    assertThat(scenario.sampling())
        .isEqualTo(new Scenario.Sampling(Scenario.StrategyName.RANDOM, 1_000, 1, 0, -1, false));
    assertThat(scenario.expectation().label()).isEqualTo("pass");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyCommonEncodingGivesTheSame(String charset, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(charset);

    assertThat(meaning(read(bytes).get(0))).isEqualTo(meaning(read(CLEAN)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000 | 1_000",
        "1000 | 1,000",
        "1000 | \"1000\"",
        "1000 | 1 000",
        "1000 | 1000.0",
        "f: 2 | f: \" 2\"",
        "trials: | TRIALS :",
        "simultaneous | Simultaneous",
        "wait-freedom | Wait_Freedom",
        "wait-freedom | wait freedom",
        "budget: 2 | budget: f",
        "budget: 2 | budget: f + 0",
        "# café | My scenario",
        "# café | ---",
        "# café | // a comment",
        "# café | ```yaml",
        "trials: 1000 | trials:\u00A01000",
        "protocol | workload"
      })
  void ordinarySpellingGivesTheSame(String clean, String typed) throws IOException {
    assertThat(meaning(read(CLEAN.replace(clean, typed)))).isEqualTo(meaning(read(CLEAN)));
  }

  @Test
  void jsonAndSettingsGiveTheSame() throws IOException {
    String json =
        "{\n\t\"protocol\":\"golab-independent\",\n\t\"parameters\": {\"base\": \"tas\", \"f\": 9}, \"Crashes\": {\"budget\": 2}}";

    assertThat(
            meaning(
                read(json, "parameters.f=2", "crashes.model=simultaneous", "expect=wait-freedom")))
        .isEqualTo(meaning(read(CLEAN)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | 1 | is empty",
        "# only a comment | 1 | is empty",
        "- a list | 1 | a mapping of keys",
        "trials: 5 | 1 | 'protocol' is missing",
        "trials 5;protocol: x | 2 | not valid YAML",
        "protocol: x;Protocol: y | 2 | is repeated",
        "protocol: x;---;protocol: y | 3 | second document",
        "protocol: x;crashes:;  budgte: 2 | 3 | did you mean 'budget'?",
        "protocol: x;budget: 2 | 2 | write 'crashes: {budget: VALUE}' in a file",
        "protocol: x;limits.steps: 2 | 2 | or --set limits.steps=VALUE",
        "protocol: x;expect: fail | 2 | names the property that must break",
        "protocol: x;image: mine | 2 | add 'backend: container'",
        "protocol: x;crashes: 2 | 2 | must be a mapping",
        "protocol: x;crashes: {budget: lots} | 2 | 'unbounded'",
        "protocol: x;trials: 0 | 2 | must be 1 to",
        "protocol: x;trials: 1.000 | 2 | whole number",
        "protocol: x;trials: 1,5 | 2 | whole number",
        "protocol: x;trials: | 2 | not empty",
        "protocol: x;trials: [] | 2 | nothing would be tested",
        "protocol: x;trials: [1,000] | 2 | write 1000",
        "protocol: x;seed: 99999999999999999999 | 2 | must be",
        "protocol: x;processes: 65 | 2 | must be 1 to 64",
        "protocol: x;processes: 3;proposals: [1, 2] | 3 | 2 values for 3 processes",
        "protocol: x;proposals: [-9223372036854775808, 1] | 2 | must be",
        "protocol: x;strategy: swep | 2 | did you mean 'sweep'?",
        "protocol: x;expect: agrement | 2 | did you mean 'agreement'?",
        "protocol: Nowhere.java | 1 | no such file",
        "protocol: x;version: 2;novelty: 1 | 2 | needs a later release",
        "protocol: x;schedule:;  - setp p0 | 3 | did you mean 'step'?",
        "protocol: x;schedule:;  - step p2 | 3 | unknown process 'p2'",
        "protocol: x;schedule:;  - step all | 3 | unknown process 'all'",
        "protocol: x;schedule:;  - repeat: [step p0];  - step p0 | 3 | only the last item",
        "protocol: x;crashes: {budget: 1};schedule:;  - kill p0;  - kill p1 | 5 | the budget is 1",
        "protocol: x;crashes: {model: independent};schedule: [kill all] | 3 | independent crash model",
        "protocol: x;seed: &a [*a] | 2 | no anchor",
        "protocol: x;seed: [[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]] | 2 | nested more than"
      })
  void faultIsRefusedWithItsLine(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text.replace(';', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void limitsAreRefusals() {
    assertThatThrownBy(() -> read("#".repeat(5 << 20)))
        .hasMessageContaining("larger than the limit");
    assertThatThrownBy(() -> read("protocol: &a x\nclasspath: [" + "*a, ".repeat(101) + "]"))
        .hasMessageContaining("aliases");
    String eleven = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]";
    assertThatThrownBy(
            () ->
                read(
                    "protocol: x\nseed: %s\ntrials: %s\nlanes: %s"
                        .formatted(eleven, eleven, eleven)))
        .hasMessageContaining("combinations");
    assertThatThrownBy(() -> ScenarioFiles.find(Files.createDirectory(folder.resolve("empty"))))
        .hasMessageContaining("holds no scenario");
  }

  @Test
  void listsGiveOneScenarioForEachCombination() throws IOException {
    String text =
        "protocol: x\nparameters: {base: [tas, cas], f: [1, 2]}\ncrashes: {budget: f + 1}";

    assertThat(read(text.getBytes(StandardCharsets.UTF_8)))
        .map(one -> one.name() + " " + one.crashes().budget())
        .containsExactly(
            "s [base=tas, f=1] 2",
            "s [base=tas, f=2] 3",
            "s [base=cas, f=1] 2",
            "s [base=cas, f=2] 3");
  }

  @Test
  void savedReplayReadsBackWhateverItsValues() throws IOException {
    Scenario scenario =
        read(
            """
            protocol: x
            parameters: {"odd: key": "a \\"b\\" #\\\\ é\\e", n: "null"}
            proposals: [0, -5]
            jvm-options: [--add-opens java.base/x=ALL-UNNAMED, -Dtitle=two words]
            schedule: [step p0 3, kill all, timeout p1, "run p1 through A[0]", {repeat: [step p0]}]
            """);

    Scenario again =
        read(
            ReplayFile.text(
                scenario, scenario.script(), 77, new Violation(Property.VALIDITY, "two\nlines")));

    assertThat(again.code()).isEqualTo(scenario.code());
    assertThat(again.proposals()).containsExactly(0L, -5L);
    assertThat(again.hosting().jvmOptions())
        .containsExactly("--add-opens", "java.base/x=ALL-UNNAMED", "-Dtitle=two words");
    assertThat(again.script().text())
        .isEqualTo("step p0 3; kill all; timeout p1; run p1 through A[0]; repeat: step p0");
    assertThat(again.limits().steps()).isEqualTo(77);
  }

  @Test
  void anyDamageGivesAScenarioOrAClearError() throws IOException {
    String whole =
        CLEAN
            + "limits: {memory: 1g}\nschedule:\n  - run p0 through T\n  - step p1 3\n  - kill all\n  - repeat: [step p0]\n";
    String[] scraps = {
      "\0",
      "\\",
      "\"",
      "\"\\U",
      "'",
      "*",
      "&",
      "!",
      "%",
      "[",
      "{",
      "}",
      ":",
      "? ",
      "- ",
      "\n",
      "\t",
      " ",
      "9".repeat(30),
      "😀",
      "|",
      "p",
      ".java"
    };
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 3_000; i++) {
      StringBuilder text = new StringBuilder(whole);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextBoolean() ? "" : scraps[random.nextInt(scraps.length)]);
      }
      try {
        assertThat(read(text.toString()).processes()).isEqualTo(2);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).contains("s.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1_000, 2_999);
  }

  @ParameterizedTest
  @CsvSource({
    ", false, , true, MET", ", false, , false, OPEN", ", false, VALIDITY, false, MISSED",
    "AGREEMENT, false, AGREEMENT VALIDITY, false, MET", "AGREEMENT, false, VALIDITY, true, MISSED",
        "AGREEMENT, false, , false, OPEN",
    "AGREEMENT, true, AGREEMENT, true, MET", "AGREEMENT, true, AGREEMENT, false, OPEN",
        "AGREEMENT, true, AGREEMENT VALIDITY, false, MISSED"
  })
  void expectationIsMetOnlyByWhatWasShown(
      Property expected,
      boolean only,
      String broken,
      boolean complete,
      Expectation.Standing standing) {
    Set<Property> found =
        broken == null
            ? Set.of()
            : Stream.of(broken.split(" ")).map(Property::valueOf).collect(Collectors.toSet());

    assertThat(new Expectation(expected, only).standing(found, complete)).isEqualTo(standing);
  }
}
