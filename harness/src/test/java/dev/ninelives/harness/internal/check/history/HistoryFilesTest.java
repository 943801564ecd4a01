package dev.ninelives.harness.internal.check.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.Budget;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.check.linearize.Span;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFilesTest {
  private static final String HEADER = "{\"format\":\"ninelives-history\",\"version\":1}\n";
  private static final String EDN =
      """
      {:process 0, :type :invoke, :f :write, :value 1}
      {:process 1, :type :invoke, :f :cas, :value [1 2]}
      {:process 0, :type :ok, :f :write, :value 1}
      {:process 1, :type :info, :f :cas, :value :timed-out}
      {:process 2, :type :invoke, :f :write, :value 9}
      {:process 2, :type :fail, :f :write, :value 9}
      {:process 0, :type :invoke, :f :read, :value nil}
      {:process 0, :type :ok, :f :read, :value 2}
      """;
  private static final String TABLE =
      EDN.replaceAll("\\{:process (.), :type (\\S+), :f (\\S+), :value (.*)}", "$1\t$2\t$3\t$4");
  private static final String NEMESIS =
      """
      {:value {"n1" #{"n2"}, :at #inst "2020", :rate 1/3, :re #"[\\"(", :c \\}, :x ##Inf}
       :process :nemesis :type :info :f :start :by #object[a.B 0x1f "a.B@1f"] :m #:a{:b 1}}
      """;

  static Stream<String> waysToSaveOneHistory() {
    return Stream.of(
        EDN,
        "[" + EDN + "]",
        "; saved by hand\n(" + EDN.replace(", ", "\n  ") + ") ; the end",
        EDN.replace("{", "#jepsen.history.Op{:index 3, :time 12345678901, "),
        NEMESIS + EDN + "#_{:process 5}",
        EDN.replace(":timed-out", "#object[a.B 0x1f \"\"]").replace("[1 2]", "(1N 2)"),
        TABLE,
        TABLE.replace(":ok", "ok"),
        TABLE.replace(":timed-out", "[1 2]\tindeterminate: Read timed out (}"),
        TABLE.replaceAll("(?m)^", "INFO  jepsen.core - Worker 0 starting\nINFO  jepsen.util - "),
        TABLE.replaceAll("(?m)^", "INFO [2019-01-01 10:00:00,1] jepsen worker 0 - jepsen.util "),
        TABLE.replaceAll("(?m)^", "[10:00:00]\tINFO\t[jepsen worker 0] jepsen.print: ")
            + "INFO jepsen.util - :nemesis\t:info\t:stop\tnil");
  }

  @ParameterizedTest
  @MethodSource("waysToSaveOneHistory")
  void everyFormGivesTheSameOperations(String text) {
    History history = parse(text);
    assertThat(history.model()).isEqualTo("cas-register");
    assertThat(operations(history))
        .containsExactly("write(1) 0-2 null", "cas(1, 2) 1-3 ?", "read() 6-7 2");
  }

  @Test
  void independentKeysBecomeObjectsButPairsAsValuesDoNot() {
    String writes = "0 :invoke :write [7 1]\n0 :ok :write [7 1]\n";
    History keyed = parse(writes + "0 :invoke :read [8 nil]\n0 :ok :read [8 nil]");
    assertThat(operations(keyed)).containsExactly("write(1) 0-1 null", "read() 2-3 null");
    assertThat(keyed.spans()).extracting(Span::object).containsExactly(7L, 8L);
    assertThat(operations(parse(writes + "0 :invoke :read nil\n0 :ok :read [7 1]")))
        .containsExactly("write([7, 1]) 0-1 null", "read() 2-3 [7, 1]");
    assertThat(operations(parse("0 :invoke :put [7 1]\n0 :ok :put [7 1]")))
        .containsExactly("put(7, 1) 0-1 null");
  }

  @Test
  void ownFormatComesBackAsItWasWritten() {
    List<Entry> entries =
        List.of(
            new Entry.Invoked(
                0, "write", List.of(Arrays.asList("\"é\n", null, true, Long.MIN_VALUE))),
            new Entry.Crash(Entry.ALL),
            new Entry.Invoked(1, "read", List.of()),
            new Entry.Crash(0),
            new Entry.Returned(1, 5L));
    History history =
        parse(OwnFormat.write(entries, "cas-register", Property.STRICT_LINEARIZABILITY));
    assertThat(history.spans()).isEqualTo(Span.of(entries));
    assertThat(history.property()).isEqualTo(Property.STRICT_LINEARIZABILITY);
    assertThat(history.lineOf(4)).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"// {:a 1}", "# saved by hand", "/* two\nlines */"})
  void ownFormatMayHaveCommentsAQuotedVersionAndExtraKeys(String comment) {
    String text =
        """
        %1$s
        {"format":"ninelives-history","version":"1","model":"queue","mode":{"a":[0.5]}}
        {"process":0,"invoke":"enqueue","arguments":[7],"remarks":"first"} %1$s
        %1$s
        {"time":1.5e9,"process":0,"returns":null}
        """;
    History history = parse(text.formatted(comment));
    assertThat(operations(history)).containsExactly("enqueue(7) 0-1 null");
    assertThat(history.lineOf(0)).isEqualTo(comment.lines().count() + 2);
  }

  @Test
  void commonValuesAreReadAsTheEdnParserReadsThem() {
    String values =
        """
        0 007 999999999999999999 9999999999999999999 -1 1N nil nils true :a :a/b :a-b a "" "a;b"
        "a\\"b" [] [1, [nil "]"] (2)] [1 #_2 3 ; 4
        ] [{:a 1} #{2}]
        """;
    EdnText edn = new EdnText(Path.of("h"), values, 1);
    int read = 0;
    for (; edn.peek() >= 0; read++) {
      EdnForm form = edn.form();
      assertThat(form.value()).as(form.text()).isEqualTo(form.parsed());
    }
    assertThat(read).isEqualTo(20);
  }

  static Stream<Arguments> faults() {
    String[][] faults = {
      {"", "h: holds no operations"},
      {"[]", "h: holds no operations"},
      {"0 :invoke :read nil\n1 :invoke :drain nil", "h: its operations imply no one model"},
      {"0 :invoke :write 1\n0 :ok :write", "h:2: this line breaks off before its :value"},
      {"0 :invoke :write 1\n0 :okay :write 1", "h:2: unknown :type \"okay\"; did you mean 'ok'"},
      {"0 :invoke :write 1\n0 :invoke :write 2", "h:2: process 0 invokes again"},
      {"0 :invoke :write 1\n1 :ok :write 1", "h:2: process 1 completes an operation that"},
      {"0 :invoke :write 1\n0 :ok :read 1", "h:2: this :read does not complete the write(1)"},
      {"0 :invoke :write 1\n0 :ok :write 2", "h:2: this entry has another :value"},
      {"0 :invoke :get [1 nil]\n0 :ok :get [2 3]", "h:2: this entry has another key"},
      {"0 :invoke :cas 1\n0 :ok :cas 1", "h:1: the model cas-register takes cas(expected, value)"},
      {"0 :invoke :add 1.5\n0 :ok :add 1.5", "h:1: the model counter takes add(amount) with a"},
      {"0 :invoke :write 0x1f", "h:1: \"0x1f\" is not an EDN value"},
      {"0 :invoke :write " + "9".repeat(5000), "h:1: a number or name is longer than"},
      {"0 :invoke :write " + "[".repeat(100_000), "h:1: values are nested more than 64 deep"},
      {"#_".repeat(100_000), "h:1: values are nested more than 64 deep"},
      {"[" + EDN, "h:9: the history breaks off before its closing ']'"},
      {"[" + EDN + "]" + EDN, "h:9: there is more after the end"},
      {EDN + "{:process 0", "h:9: this entry has no closing '}'"},
      {EDN + "{:process 0 :f :read}", "h:9: this entry has no :type"},
      {EDN + "{:f 0 :f 1}", "h:9: this entry has \":f\" twice"},
      {"{\"process\":0}", "h:1: a history in JSON starts with"},
      {HEADER.replace("1}", "2}"), "h:1: has version 2, and this release reads version 1"},
      {HEADER + "{\"process\":0,\"returns\":1}", "h:2: p0 returns from an operation that"},
      {HEADER + "{\"process\":0,\"invoek\":\"read\"}", "h:2: unexpected key \"invoek\"; did you"},
      {HEADER + "{\"crash\":-1}", "h:2: \"crash\" must be the number of a process"},
      {HEADER + "{\"returns\":" + "[".repeat(100_000), "h:2: \"returns\" is nested more than 64"},
      {HEADER + "{\"process\":", "h:2: not JSON near column 12, at or after \"process\""},
      {HEADER + "{\"returns\":NaN}", "h:2: not JSON near column 15, at or after \"returns\""},
      {HEADER + "{\"returns\":1.5}", "h:2: \"returns\" may hold whole numbers"},
      {HEADER + "{\"returns\":" + "9".repeat(30) + "}", "h:2: \"returns\" holds a number of more"},
      {HEADER + "{\"x\":" + "[".repeat(5000), "h:2: a value is too long or too deep, at or after"},
      {HEADER + "{\"crash\":0,\"crash\":1}", "h:2: this line has \"crash\" twice"},
      {HEADER + "{\"invoke\":\"read\"}", "h:2: this line has no \"process\""},
      {HEADER + "{\"invoke\":\"a\",\"returns\":1}", "h:2: a line with \"returns\" cannot have"},
      {HEADER.replace(",\"version\":1", ""), "h:1: this line has no \"version\""},
      {HEADER.replace("}", ",\"propery\":\"x\"}"), "h:1: unexpected key \"propery\"; did you mean"},
      {
        HEADER.replace("}", ",\"model\":\"Mine\"}") + "{\"process\":0,\"invoke\":\"add\"}",
        "h: was recorded for the model \"Mine\""
      },
    };
    return Arrays.stream(faults).map(fault -> Arguments.of(fault[1], fault[0]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void faultNamesItsLineAndCause(String message, String text) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void damagedFileIsJudgedOrRefusedButNeverBreaksAReader() {
    List<String> samples = new ArrayList<>(waysToSaveOneHistory().toList());
    samples.add(
        HEADER
            + "{\"process\":0,\"invoke\":\"add\",\"arguments\":[1]}\n{\"process\":0,\"returns\":null}\n{\"crash\":\"all\"}");
    String pieces = "{}[]()#_\\\":;, \n\t019-./NMeu\0é";
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 10_000; round++) {
      StringBuilder text = new StringBuilder(samples.get(round % samples.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(3), "" + pieces.charAt(random.nextInt(pieces.length())));
      }
      try {
        History history =
            parse(
                random.nextInt(8) == 0
                    ? text.substring(0, random.nextInt(text.length()))
                    : text.toString());
        Linearizability checker =
            Linearizability.inThisJvm(history.model(), getClass().getClassLoader(), Set.of());
        HistoryResult.of(
                history,
                history.property(),
                Assumptions.NONE,
                checker,
                Budget.DEFAULT,
                Progress.NONE)
            .text();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("h:").message().doesNotContain("Feature", "Source:");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 9500);
  }

  @Test
  void folderGivesItsHistoriesAndAJepsenStoreOnlyOne(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> HistoryFiles.find(folder)).hasMessageContaining("holds no history");
    for (String name :
        List.of(
            "b.log",
            "a.EDN",
            "README.md",
            "._a.edn",
            "store/history.edn",
            "store/results.edn",
            "store/jepsen.log",
            "unanalysed/history.edn",
            "unanalysed/jepsen.log",
            "unanalysed/n1/db.log",
            "unsaved/jepsen.log",
            "unsaved/test.jepsen",
            "unsaved/n1/db.log",
            "jepsen.log")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
    assertThat(HistoryFiles.find(folder))
        .map(file -> folder.relativize(file).toString())
        .containsExactly(
            "a.EDN",
            "b.log",
            "jepsen.log",
            "store/history.edn",
            "unanalysed/history.edn",
            "unsaved/jepsen.log");
  }

  private static History parse(String text) {
    return HistoryFiles.parse(Path.of("h"), text, null);
  }

  private static List<String> operations(History history) {
    return history.spans().stream()
        .map(
            span ->
                span.call()
                    + " "
                    + span.start()
                    + "-"
                    + span.end()
                    + " "
                    + (span.returned() ? span.result() : "?"))
        .toList();
  }
}
