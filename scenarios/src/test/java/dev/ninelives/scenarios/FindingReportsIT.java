package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What real runs leave in each report: stack traces, causes and folders. */
@Tag("long")
class FindingReportsIT {
  private static final String PREPARE =
      """
      public void prepare(Path folder) throws IOException {
        Files.writeString(folder.resolve("size"), "10");
        Files.writeString(folder.resolve("only-prepared"), "untouched");
      }
      """;

  /** A kill leaves the file missing or empty, which are two causes. */
  private static final String REWRITE =
      """
      public void run(Life life, Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve("size"));
        Files.writeString(folder.resolve("size"), "20");
      }
      public void audit(Life life, Path folder) throws IOException {
        Integer.parseInt(Files.readString(folder.resolve("size")));
      }
      """;

  @TempDir Path folder;

  @Test
  void throwKeepsItsStackTraceUnderEveryEngine() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.protocol(
        "Throws",
        "static long deep() { throw new IllegalStateException(\"planted\"); }",
        "r.read(); return deep();",
        "processes: 1\nexpect: wait-freedom\n");
    for (List<String> engine :
        List.of(
            List.of("run", "--set", "trials=2"),
            List.of("run", "--set", "trials=2", "--set", "strategy=free"),
            List.of("explore"),
            List.of("explore", "--no-replay"))) {
      Object[] command = Stream.concat(engine.stream(), Stream.of("Throws.yaml")).toArray();
      String terminal = ninelives.run(command).expect(0).out();

      for (String report :
          List.of(
              terminal,
              ninelives.read("out/Throws/result.json"),
              ninelives.read("out/junit.xml"),
              ninelives.read("out/report.html"))) {
        assertThat(report)
            .as("%s", engine)
            .containsSubsequence(
                "java.lang.IllegalStateException: planted", "Throws.deep(", "Throws.decide(")
            .doesNotContain("at dev.ninelives");
      }
    }
  }

  @Test
  void failedAssertionNamesEveryCauseAndEachHasItsFolder() {
    Ninelives ninelives = new Ninelives(folder);
    Path scenario = folder.resolve(FileWorkloads.write(ninelives, "Size", PREPARE + REWRITE, ""));

    CrashResult result = CrashTest.fromFile(scenario).outputFolder(folder.resolve("out")).explore();

    assertThatThrownBy(result::assertPasses)
        .hasMessageStartingWith(
            "expected pass, but audit broke: NoSuchFileException at Size.java:17; NumberFormatException at Size.java:17\n");
    assertThat(result.crashPoints()).isEqualTo(4);
    assertThat(result.violations()).map(CrashResult.Violation::crashPoints).containsExactly(1L, 1L);
    CrashResult.Violation empty = result.violations().get(1);
    assertThat(empty.cause()).hasValue("NumberFormatException at Size.java:17");
    assertThat(empty.stackTrace().orElseThrow()).contains("Size.audit(Size.java:17)");
    JsonNode saved = ninelives.run("inspect", "--json", empty.folder().orElseThrow()).result();
    assertThat(saved.path("files").findValuesAsText("length")).containsExactly("9", "0");
  }

  @Test
  void mergedReportHasThePreparedFilesAndALaterOneDoesNotInheritThem() {
    Ninelives ninelives = new Ninelives(folder);
    String scenario = FileWorkloads.write(ninelives, "Size", PREPARE + REWRITE, "expect: audit\n");
    ninelives.run("run", scenario, "--shard", "1/2", "--out", "one").expect(0);
    ninelives.run("run", scenario, "--shard", "2/2", "--out", "two").expect(0);

    assertThat(ninelives.run("merge", "one", "two").expect(0).out())
        .contains("at 1 of ", "last step before the crash: Size.java:13");
    assertThat(ninelives.read("out/report.html")).contains("\"name\":\"only-prepared\"");

    FileWorkloads.write(ninelives, "Size", REWRITE, "expect: audit\n");
    ninelives.run("explore", scenario, "--no-replay").expect(0);
    assertThat(ninelives.read("out/report.html"))
        .contains("\"name\":\"size\"")
        .doesNotContain("only-prepared");
  }
}
