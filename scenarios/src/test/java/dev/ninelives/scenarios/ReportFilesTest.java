package dev.ninelives.scenarios;

import static dev.ninelives.scenarios.SampleResults.AGREEMENT;
import static dev.ninelives.scenarios.SampleResults.PASS;
import static dev.ninelives.scenarios.SampleResults.failing;
import static dev.ninelives.scenarios.SampleResults.passing;
import static dev.ninelives.scenarios.SampleResults.shortTrace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.Reports;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.objects.internal.Operation;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReportFilesTest {
  @TempDir Path folder;

  private List<Path> write(Result... results) {
    return Reports.write(List.of(results), new OutputFolder(folder));
  }

  private Document xml(Result... results) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(write(results).get(0).toFile());
  }

  private static String at(Document xml, String path) throws Exception {
    return XPathFactory.newInstance().newXPath().evaluate(path, xml);
  }

  @Test
  void campaignWithoutCrashesHasNoMapOfMisses() {
    Map<Counts.Spot, Counts.Hits> spots =
        Map.of(new Counts.Spot("P.java:1", 0, Operation.WRITE), new Counts.Hits(5, 0));
    Counts counts =
        new Counts("random", 1, 5, 0, 0, 5, -1, new TreeMap<>(Map.of("10 10", 5L)), spots, -1);

    assertThat(write(passing("calm", PASS, counts)).get(1))
        .content()
        .contains("No trial had a crash.")
        .doesNotContain("crashes hit 0 of");
  }

  @Test
  void junitXmlJudgesByTheExpectation() throws Exception {
    Document xml =
        xml(
            passing("passes", PASS, null),
            failing("fails-as-expected", AGREEMENT, shortTrace()),
            failing("fails", PASS, shortTrace()),
            passing("should-fail", AGREEMENT, null),
            passing("cut-short", PASS, null).leftOpen("out of time"));

    List<String> children = new ArrayList<>();
    for (int i = 1; i <= 5; i++) {
      children.add(at(xml, "name(//testcase[" + i + "]/*)"));
    }
    assertThat(children).containsExactly("system-out", "system-out", "failure", "failure", "error");
    assertThat(at(xml, "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)"))
        .isEqualTo("521");
    assertThat(at(xml, "//testsuite/@time")).isEqualTo("7.500");
    assertThat(at(xml, "//testcase[1]/@classname")).isEqualTo("ninelives.suite.passes");
    assertThat(at(xml, "//testcase[3]/failure/@message"))
        .isEqualTo("expected a pass, but found agreement: p0 decided 10, then 30");
    assertThat(at(xml, "//testcase[3]/failure"))
        .contains("A.write(10)", "SIGKILL", "ninelives run 'my out/agreement.yaml'");
    assertThat(at(xml, "//testcase[4]/failure/@message"))
        .isEqualTo("expected agreement to break, but found no violation of agreement, validity");
    assertThat(at(xml, "//error/@message")).isEqualTo("out of time");
  }

  @Test
  void unconfirmedViolationIsAnErrorEvenWhereItIsExpected() throws Exception {
    Violation violation = new Violation(Property.AGREEMENT, "maybe");
    Finding doubtful =
        new Finding(violation, shortTrace(), Finding.Standing.UNCONFIRMED, null, null);
    Document xml =
        xml(SampleResults.result("a", AGREEMENT, List.of(doubtful), null, SampleResults.LAYOUT));
    assertThat(at(xml, "//error")).contains("verdict: unknown", "unconfirmed");
  }

  @Test
  void usersTextStaysTextInXml() throws Exception {
    String forbidden = "\0\033\n" + (char) 0xffff + (char) 0xd800;
    Document xml = xml(SampleResults.filledWith(SampleResults.MARKUP + forbidden));
    assertThat(at(xml, "//testcase/@name"))
        .isEqualTo(SampleResults.MARKUP + "|u0000|u001b|n|uffff|ud800".replace('|', '\\'));
    assertThat(at(xml, "count(//*)")).isEqualTo("4");
  }

  @Test
  void reportsDependOnNeitherTheOrderOfMapsNorTheLocale() throws Exception {
    List<Counts.Spot> spots = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      spots.add(
          new Counts.Spot(
              "PQ".charAt(i % 2) + ".java:" + i / 8, i / 2 % 2, Operation.values()[i / 4 % 2]));
    }
    Set<String> texts = new HashSet<>();
    Locale usual = Locale.getDefault();
    try {
      for (String language : List.of("en", "de", "ar-EG", "tr")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        Collections.shuffle(spots, new Random(language.hashCode()));
        Map<Counts.Spot, Counts.Hits> hits = new LinkedHashMap<>();
        spots.forEach(spot -> hits.put(spot, new Counts.Hits(5000, spot.object())));
        List<Path> files =
            write(
                passing("a", PASS, SampleResults.counts("random", hits)),
                failing("b", PASS, shortTrace()));
        texts.add(Files.readString(files.get(0)) + Files.readString(files.get(1)));
      }
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(texts).hasSize(1);
  }

  @Test
  void earlierReportIsReplacedWhole() throws Exception {
    List<Path> first = write(passing("earlier", PASS, null));
    try (InputStream reader = Files.newInputStream(first.get(1))) {
      assertThat(write(passing("later", PASS, null))).isEqualTo(first);
      assertThat(new String(reader.readAllBytes(), StandardCharsets.UTF_8))
          .contains(">earlier<")
          .endsWith("</html>\n");
    }
    assertThat(first.get(1))
        .content(StandardCharsets.UTF_8)
        .contains(">later<")
        .doesNotContain(">earlier<");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("junit.xml", "report.html");
  }

  @Test
  void nothingOfSomeoneElsesIsOverwritten() throws Exception {
    Path theirs = Files.writeString(folder.resolve("junit.xml"), "<testsuites/>");
    Files.createDirectory(folder.resolve("report.html"));
    Path link = Files.createSymbolicLink(folder.resolve("report-2.html"), Path.of("missing"));

    for (int run = 0; run < 2; run++) {
      assertThat(write())
          .containsExactly(folder.resolve("junit-2.xml"), folder.resolve("report-3.html"));
    }
    assertThat(theirs).hasContent("<testsuites/>");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void folderThatHasGoneIsInconclusive() throws Exception {
    OutputFolder out = new OutputFolder(folder.resolve("gone"));
    Files.delete(out.root());
    assertThatThrownBy(() -> Reports.write(List.of(), out))
        .isInstanceOf(InconclusiveException.class)
        .hasMessageContainingAll("junit.xml", "no such file or folder");
  }
}
