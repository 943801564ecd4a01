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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cas-register | 0      | 1      | :read nil     | :read 0",
        "cas-register | 0      | null   | :cas [0 1]    | :cas [0 1]",
        "cas-register | 0      | 1      | :read [7 nil] | :read [7 0]",
        "kv           | a      | \"b\"  | :get [7 nil]  | :get [7 \"a\"]",
        "counter      | -5     | 5      | :read nil     | :read -5",
        "queue        | [1, 2] | [2, 1] | :drain nil    | :drain [1 2]",
        "mutex        | true   | false  | :release nil  | :release nil"
      })
  void historyPassesOnlyWithTheInitialValueThatItSaw(
      String model, String right, String wrong, String invocation, String completion)
      throws IOException {
    Path file = write("h.log", "0 :invoke " + invocation + "\n0 :ok " + completion);
    assertThat(check("--model", model, file)).isEqualTo(1);
    assertThat(check("--model", model, "--initial", wrong, file)).isEqualTo(1);
    assertThat(check("--model", model, "--initial", right, file)).isZero();
    assertThat(out.toString()).contains("as " + model + ", 1 operation");
  }

  @Test
  void initialValueIsSuggestedOnlyWhereItCouldHelpAndDoesNotComeBack() throws IOException {
    String readsZero = "1 :invoke :read nil\n1 :ok :read 0\n";
    Path stale = write("stale.log", "0 :invoke :write 1\n0 :ok :write 1\n" + readsZero);
    assertThat(check(stale)).isEqualTo(1);
    assertThat(check("--initial", 0, stale)).isEqualTo(1);
    assertThat(out.toString()).doesNotContain("--initial");

    assertThat(check(write("zero.log", readsZero))).isEqualTo(1);
    assertThat(out.toString()).contains("give --initial 0");
  }

  @Test
  void initialValueThatDoesNotFitIsBadInput() throws IOException {
    Path file = write("h.log", "0 :invoke :add 1\n0 :ok :add 1\n");
    assertThat(check("--initial", "ten", file)).isEqualTo(2);
    assertThat(check("--initial", "[1", file)).isEqualTo(2);
    assertThat(check("--initial", 1, "--model", "Mine.java", file)).isEqualTo(2);
    assertThat(err.toString())
        .contains("a counter holds a whole number", "write one value", "built-in models only");
  }

  @Test
  void readOfNilAfterAWriteFailsUnlessSuchReadsAreIgnored() throws IOException {
    String lost = "0 :invoke :write 1\n0 :ok :write 1\n0 :invoke :read nil\n0 :ok :read nil\n";
    Path file = write("lost.log", lost);
    Path wrong = write("wrong.log", lost + "0 :invoke :read nil\n0 :ok :read 2\n");
    assertThat(check(file)).isEqualTo(1);
    assertThat(check("--ignore-nil-reads", wrong)).isEqualTo(1);
    assertThat(check("--ignore-nil-reads", file)).isZero();
    assertThat(out.toString()).endsWith("2 operations\n  note: ignored 1 read of nil\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 :invoke :write 3\n0 :info :write 3",
        "0 :invoke :read nil\n0 :fail :read nil",
        "[{:process :nemesis, :type :info, :f :kill}]",
        "{\"format\":\"ninelives-history\",\"version\":1}"
      })
  void historyInWhichNothingReturnedPassesWithANote(String text) throws IOException {
    assertThat(check("--json", write("a.edn", text), write("b.log", LATE_WRITE))).isZero();
    assertThat(out.toString().lines())
        .satisfiesExactly(
            first -> assertThat(first).contains("\"notes\":[\"nothing returned"),
            second -> assertThat(second).contains("\"notes\":[]"));
  }

  @Test
  void statesHeldDoNotGrowWithTheNumberOfKeys() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int operation = 0; operation < 20_000; operation++) {
      text.append("0 :invoke :add [%1$s 1]\n0 :ok :add [%1$s 1]\n".formatted(operation % 40));
    }
    assertThat(check("--states", 1000, write("keys.log", text.toString()))).isZero();
  }

  @Test
  void ordersOfAppendsThatNobodyReadAreNotSearchedOneByOne() throws IOException {
    StringBuilder appends = new StringBuilder();
    for (String type : List.of("invoke", "ok")) {
      for (int process = 0; process < 10; process++) {
        appends.append("%1$s :%2$s :append [0 \"%1$s\"]\n".formatted(process, type));
      }
    }
    String read = appends + "0 :invoke :get [0 nil]\n0 :ok :get [0 ";
    assertThat(check("--states", 20_000, write("a.log", read + "\"9876543210\"]"))).isZero();
    assertThat(check("--states", 20_000, write("b.log", read + "\"987654321\"]"))).isEqualTo(1);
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
