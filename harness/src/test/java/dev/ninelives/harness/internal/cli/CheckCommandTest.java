package dev.ninelives.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.history.OwnFormat;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String LATE_WRITE =
      """
      0 :invoke :write 1
      0 :info :write :timed-out
      1 :invoke :read nil
      1 :ok :read nil
      1 :invoke :read nil
      1 :ok :read 1
      """;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void publicHistoriesGetTheirPublishedVerdicts() throws IOException {
    Path shared = Path.of("../../shared/histories");
    assumeTrue(
        Files.isDirectory(shared) || Boolean.getBoolean("ninelives.requireAll"),
        "skipped: ../shared/histories is absent");
    List<String> expected =
        Files.readAllLines(shared.resolve("expected.tsv")).stream().skip(1).toList();

    assertThat(check("--json", shared)).isEqualTo(1);

    assertThat(out.toString().lines())
        .map(
            line ->
                line.replaceFirst(
                    ".*histories/(.*?)\",\"verdict\":\"(\\w+)\".*\"model\":\"(.*?)\".*",
                    "$1\t$3\t$2"))
        .hasSize(108)
        .containsExactlyElementsOf(expected);
  }

  @Test
  void failureShowsTheOperationThatCannotBePlaced() throws IOException {
    Path file = write("late.log", LATE_WRITE);
    assertThat(check("--model", "cas-register", file)).isZero();
    assertThat(check("--property", "strict-linearizability", file)).isEqualTo(1);
    assertThat(out.toString())
        .contains("PASS  " + file + "  durable-linearizability as cas-register, 3 operations")
        .contains("strict-linearizability: read() returned 1, but the model gives null")
        .containsPattern("> lines 5-6 +process 1 +read\\(\\) -> 1");
  }

  @Test
  void spentBudgetIsUnknown() throws IOException {
    Path file = write("long.log", "0 :invoke :add 1\n0 :ok :add 1\n".repeat(1000));
    assertThat(check("--json", "--states", 10, file)).isEqualTo(3);
    assertThat(out.toString()).contains("\"verdict\":\"unknown\"", "its limit of 10 states");
  }

  @Test
  void everyInputErrorComesBeforeAnyVerdict() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    assertThat(
            check(
                "--model",
                "cas-register",
                write("good.log", LATE_WRITE),
                write("bad.log", "0 :invoke :raed nil"),
                empty,
                "absent.edn"))
        .isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString().lines()).hasSize(3);
    assertThat(err.toString())
        .contains(
            "bad.log:1: ", "did you mean 'read'", "holds no history", "absent.edn: no such file");
  }

  @Test
  void ownHistoryIsJudgedByAModelInASourceFile() throws IOException {
    Path model = write("Dice.java", "class Dice { int roll() { return 4; } }");
    List<Entry> entries =
        List.of(new Entry.Invoked(0, "roll", List.of()), new Entry.Returned(0, 6L));
    Path file =
        write("h.jsonl", OwnFormat.write(entries, "Dice", Property.DURABLE_LINEARIZABILITY));
    assertThat(check("--model", model, file)).isEqualTo(1);
    assertThat(out.toString()).contains("roll() returned 6, but the model gives 4");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private int check(Object... arguments) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(
            Stream.concat(Stream.of("check"), Stream.of(arguments).map(String::valueOf))
                .toArray(String[]::new));
  }
}
