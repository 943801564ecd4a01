package dev.ninelives.scenarios;

import static dev.ninelives.scenarios.SampleResults.AGREEMENT;
import static dev.ninelives.scenarios.SampleResults.LAYOUT;
import static dev.ninelives.scenarios.SampleResults.MARKUP;
import static dev.ninelives.scenarios.SampleResults.PASS;
import static dev.ninelives.scenarios.SampleResults.failing;
import static dev.ninelives.scenarios.SampleResults.failingFiles;
import static dev.ninelives.scenarios.SampleResults.fileStep;
import static dev.ninelives.scenarios.SampleResults.longTrace;
import static dev.ninelives.scenarios.SampleResults.passing;
import static dev.ninelives.scenarios.SampleResults.shortTrace;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.Reports;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

@Tag("long")
class HtmlReportIT {
  private static Browser browser;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void pageHadNoErrorAndLoadedNothing() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.script("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  private void show(Result... results) {
    browser.open(Reports.write(List.of(results), new OutputFolder(folder)).get(1));
  }

  private static String selected() {
    return browser.text(".selected h4, .what, .memory .value");
  }

  private static boolean isInView(String column) {
    Rectangle view = browser.find(".scroller").getRect();
    Rectangle box = browser.find(column).getRect();
    return box.x >= view.x && box.x + box.width <= view.x + view.width;
  }

  @Test
  void spinIsFoldedSoThatTheKillAndTheEndShowTogether() {
    List<Entry> entries =
        new ArrayList<>(List.of(SampleResults.write(0, 0, 1, ""), new Entry.Crash(0)));
    entries.addAll(Collections.nCopies(300, SampleResults.write(1, 1, 2, "")));
    show(failing("a", PASS, new Trace(LAYOUT, entries)));

    assertThat(browser.texts(".column"))
        .containsExactly(
            "1 A.write(1)",
            "2 SIGKILL",
            "3 B.write(2)",
            "4 B.write(2)",
            "297 more steps of the same",
            "302 B.write(2)");
    assertThat(isInView(".crash")).isTrue();
    assertThat(selected()).isEqualTo("Event 302 · p1, life 1 | B.write(2) | 1 | 2");
    browser.find(".spin .cell").click();
    assertThat(selected()).startsWith("Folded").endsWith("| 1 | 2");
  }

  @Test
  void realRunShowsItsKillItsSourceAndItsMemory() {
    Ninelives ninelives = new Ninelives(folder);
    Path scenario =
        ninelives.write(
            "late.yaml",
            "protocol: '%s'\nschedule: [run p0, step p1 2, kill p1, run p1]\nexpect: agreement\n"
                .formatted(Ninelives.SCENARIOS.resolve("tour/FirstWriter.java")));
    ninelives.run("run", scenario).expect(0);
    browser.open(folder.resolve("out/report.html"));

    assertThat(browser.text("h1")).isEqualTo("1 scenario, as expected");
    assertThat(selected()).isEqualTo("p1, life 2 | decides 20 | 10 | 20 | 0");
    browser.find(".crash .cell").click();
    assertThat(browser.text(".source .here")).endsWith("proposals[process].write(proposal);");
    assertThat(browser.text(".map tr.hit"))
        .contains("proposals[process].write(proposal);", "P[0].write never", "P[1].write 1");
    assertThat(ninelives.read("out/junit.xml")).contains("tests=\"1\" failures=\"0\" errors=\"0\"");
  }

  @Test
  void filesFollowTheSelectedStepAndItsBytesAreMarked() throws IOException {
    Path prepared = Files.createDirectory(folder.resolve("prepared.folder"));
    Files.writeString(prepared.resolve("log"), "size=12;");
    List<Entry> entries =
        List.of(
            fileStep(FileAction.Type.RENAME, "log", MARKUP, 0, 0, ""),
            fileStep(FileAction.Type.WRITE, MARKUP, "", 5, 3, "13"),
            new Entry.Crash(0),
            new Entry.Time(0, 1_000_000_000),
            new Entry.Finished(0));
    show(failingFiles(entries, Files.createDirectory(folder.resolve("audit.folder"))));

    assertThat(browser.texts(".column")).hasSize(4);
    assertThat(selected()).isEqualTo("Event 3 · p0, life 1 | SIGKILL | 8 bytes");
    assertThat(browser.texts(".rows div"))
        .containsExactly("0 73 69 7a 65 3d 31 33 3b size=13;", "was 32");
    assertThat(browser.texts(".rows .written")).containsExactly("31", "1");
    assertThat(browser.texts(".rows .changed")).containsExactly("33", "3");
    assertThat(browser.texts(".rows .torn")).containsExactly("3b", ";");
    browser.find(".scroller").sendKeys(Keys.HOME);
    assertThat(browser.texts(".memory tr"))
        .containsExactly(MARKUP + " 8 bytes new", "log gone was 8 bytes");
    assertThat(browser.find(".bytes").isDisplayed()).isFalse();
    assertThat(browser.text(".violation > .hint")).startsWith("Fails at 3 of 40 crash points.");
    assertThat(browser.text(".stack pre")).contains("<b> at Log.open(Log.java:20)");
    assertThat(browser.texts(".map tbody tr"))
        .containsExactly("Log.java", "7 write 40 90 40", "9 flush never 50 never hit");
  }

  @Test
  void longTraceOnAHugeSparseFileMakesASmallPageThatIsStillExact() throws IOException {
    List<Entry> entries =
        new ArrayList<>(List.of(fileStep(FileAction.Type.CREATE, "log", "", 0, 0, "")));
    for (long i = 0; i < 20_000; i++) {
      entries.add(fileStep(FileAction.Type.WRITE, "log", "", i << 20, 999, "x".repeat(999)));
    }
    entries.add(10_001, new Entry.Crash(0));
    show(failingFiles(entries, Files.createDirectory(folder.resolve("audit.folder"))));

    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(250_000);
    assertThat(selected()).isEqualTo("Event 10,002 · p0, life 1 | SIGKILL | 10,484,712,423 bytes");
    assertThat(browser.text(".rows .skipped")).isEqualTo("⋮ 944 bytes");
    browser.find(".scroller").sendKeys(Keys.HOME);
    assertThat(selected()).startsWith("Too long to show | 9,801 events left out | 10,274,997,223");
  }

  @Test
  void filesAreNotGuessedWhenTheSavedFoldersHaveGone() {
    Entry write = fileStep(FileAction.Type.WRITE, "log", "", 0, 1, "x");
    show(failingFiles(List.of(write, new Entry.Crash(0)), folder.resolve("gone/audit.folder")));

    assertThat(browser.text(".memory .hint")).startsWith("Not known");
  }

  @Test
  void indexPutsWhatNeedsAttentionFirstAndLinksToIt() {
    show(
        failing("known", AGREEMENT, shortTrace()),
        passing("slow", PASS, null).leftOpen("out of time"),
        failing("new", PASS, shortTrace()));

    assertThat(browser.text("h1")).isEqualTo("3 scenarios, 1 not as expected, 1 unknown");
    assertThat(browser.texts(".index tbody tr"))
        .containsExactly(
            "new FAIL ✗ not as expected agreement: p0 decided 10, then 30",
            "slow UNKNOWN ? left open out of time",
            "known FAIL ✓ as expected agreement: p0 decided 10, then 30");
    browser.find(".index a").click();
    assertThat(browser.text(":target .name")).isEqualTo("new");
  }

  @Test
  void mapTellsStepsThatWereHitFromThoseThatNeverWere() {
    Map<Counts.Spot, Counts.Hits> spots =
        Map.of(
            new Counts.Spot("P.java:2", 0, Operation.WRITE), new Counts.Hits(4000, 7),
            new Counts.Spot("P.java:2", 1, Operation.WRITE), new Counts.Hits(5, 0),
            new Counts.Spot("P.java:10", 1, Operation.READ), new Counts.Hits(9, 0));
    show(passing("a", PASS, SampleResults.counts("random", spots)));

    assertThat(browser.texts(".outcomes tbody tr"))
        .containsExactly("20 20 1,750 87.5%", "10 10 250 12.5%");
    assertThat(browser.text(".hint b")).startsWith("7 crashes hit 1 of the 3 steps");
    assertThat(browser.texts(".map tbody tr"))
        .containsExactly(
            "P.java",
            "1 one",
            "2 two B.write never A.write 7 4,005 7",
            "3 three",
            "⋮",
            "10 B.read never 9 never hit");
  }

  @Test
  void keyboardAloneWalksTheTimeline() {
    show(failing("a", PASS, shortTrace()));
    assertThat(browser.text(".names div")).isEqualTo("p0 | p1");
    assertThat(browser.text(".life")).isEqualTo("life 1 | life 2 | life 3 | life 1 | life 2");
    assertThat(browser.texts(".crash .cell")).hasSize(3);
    for (int tabs = 0; browser.texts(".scroller:focus").isEmpty(); tabs++) {
      assertThat(tabs).isLessThan(10);
      browser.press(Keys.TAB);
    }

    browser.press(Keys.HOME, Keys.LEFT);
    assertThat(selected()).isEqualTo("Event 1 · p0, life 1 | A.write(10) | 10 | EMPTY");
    assertThat(browser.text(".where, .source .here")).isEqualTo("at P.java:2 | 2 two");
    browser.press(Keys.RIGHT, Keys.RIGHT);
    assertThat(selected())
        .isEqualTo("Event 3 · p1, life 1 | B.write(%1$s) | 10 | %1$s".formatted(Long.MAX_VALUE));
    assertThat(browser.text(".touched .was")).isEqualTo("was EMPTY");
    browser.press("k");
    assertThat(selected()).startsWith("Event 4 · all processes | SIGKILL | 10");
    browser.press("K");
    assertThat(selected()).isEqualTo("Event 2 · p0, life 1 | SIGKILL | 10 | EMPTY");
    browser.press(Keys.END);
    assertThat(selected()).startsWith("p0, life 3 | decides 30 | 30");
    browser.press(Keys.TAB, Keys.ENTER);
    assertThat(browser.text("[aria-selected=true]")).isEqualTo("1 A.write(10) line 2");
  }

  @Test
  void longTraceDrawsOnlyWhatIsInView() {
    show(failing("a", PASS, longTrace(10_000)));
    assertThat(selected()).isEqualTo("Event 1,000 · p0, life 1 | SIGKILL | 999 | EMPTY");
    assertThat(isInView(".crash")).isTrue();
    browser.find(".scroller").sendKeys(Keys.END);
    assertThat(selected()).isEqualTo("Event 10,000 · p0, life 10 | SIGKILL | 9999 | EMPTY");
    browser.find(".scroller").sendKeys(Keys.HOME, "kkkkk", Keys.RIGHT);
    assertThat(selected()).isEqualTo("Event 5,001 · p1, life 1 | A.write(5001) | 5001 | EMPTY");
    assertThat((Long) browser.script("return document.querySelectorAll('*').length"))
        .isLessThan(500);
    assertThat(browser.find(".kills").getDomAttribute("d").split("z")).hasSize(10);
    browser.find(".overview input").sendKeys(Keys.RIGHT);
    assertThat(selected()).startsWith("Event 5,002");

    browser.script("document.querySelector('.scroller').scrollLeft = 0");
    Ninelives.await(
        "the first columns", () -> browser.texts(".column").contains("2 A.write(2) line 2"));
    browser.find(".column[data-index='1'] .cell").click();
    assertThat(selected()).isEqualTo("Event 2 · p0, life 1 | A.write(2) | 2 | EMPTY");
  }

  @Test
  void memoryAndLivesAreRightAfterTheGapInAHugeTrace() {
    List<Entry> entries = new ArrayList<>(longTrace(60_000).entries());
    entries.set(30_000, SampleResults.write(0, 1, 77, ""));
    show(failing("a", PASS, new Trace(LAYOUT, entries)));

    browser.find(".scroller").sendKeys(Keys.END);
    assertThat(selected()).isEqualTo("Event 60,000 · p0, life 60 | SIGKILL | 59999 | 77");
    browser.find(".scroller").sendKeys(Keys.HOME, "k".repeat(25));
    assertThat(selected()).isEqualTo("Event 25,000 · p0, life 25 | SIGKILL | 24999 | EMPTY");
    browser.press(Keys.RIGHT);
    assertThat(selected()).isEqualTo("Too long to show | 10,000 events left out | 34999 | 77");
  }

  @Test
  void loopAndAuditAreMarkedAndAnyObjectCanBeFound() {
    Layout layout =
        SampleResults.layout(
            IntStream.range(0, 2000).mapToObj(i -> "R" + i).toArray(String[]::new));
    List<Entry> entries =
        List.of(SampleResults.write(0, 3, 1, ""), SampleResults.write(2, 1999, 5, ""));
    show(failing("a", PASS, new Trace(layout, entries, 1)));

    assertThat(browser.text(".names div")).isEqualTo("p0 | p1 | audit");
    assertThat(browser.find(".loop").getRect().x)
        .isEqualTo(browser.find("[data-index='1']").getRect().x);
    assertThat(browser.text(".touched")).isEqualTo("R1999 register 5 was EMPTY");
    assertThat(browser.text(".memory .hint"))
        .isEqualTo("Showing 60 of 502 objects. 1,498 more are never touched.");
    browser.find(".memory input").sendKeys("r3");
    assertThat(browser.texts(".memory tr")).startsWith("R3 register 1");
  }

  @Test
  void freeTrialClaimsNothingAboutMemoryOrSteps() {
    Trace trace = new Trace(LAYOUT, List.of(new Entry.Decided(0, 10), new Entry.Decided(1, 20)));
    Violation violation = new Violation(Property.AGREEMENT, "they differ");
    Finding finding = new Finding(violation, trace, Finding.Standing.NOT_REPLAYED, null, null);
    show(
        SampleResults.result(
            "a", PASS, List.of(finding), SampleResults.counts("free", Map.of()), LAYOUT));

    assertThat(selected()).isEqualTo("p1, life 1 | decides 20");
    assertThat(browser.text(".scenario"))
        .contains("Not known", "7 crashes, of which 5 cut a life short");
  }

  @Test
  void everyOneOfManyFailuresGetsItsTimeline() {
    show(Stream.generate(() -> failing("a", PASS, shortTrace())).limit(40).toArray(Result[]::new));
    browser.find("a[href='#s40']").click();
    Ninelives.await("the last timeline", () -> browser.text("#s40 .what").equals("decides 30"));
  }

  @Test
  void usersTextStaysText() {
    show(SampleResults.filledWith(MARKUP));
    browser.find(".scroller").sendKeys(Keys.HOME, Keys.RIGHT);

    for (String place :
        List.of(
            ".index a",
            ".name",
            ".violation h3",
            ".what",
            ".where",
            ".here",
            ".memory th",
            ".outcomes code",
            ".file",
            ".steps code",
            ".chip")) {
      assertThat(browser.text(place)).as(place).contains(MARKUP);
    }
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.script("return document.title"))
        .isEqualTo("ninelives: 1 scenario, 1 not as expected");
  }

  @Test
  void themeFollowsTheSystemUntilItIsSwitched() {
    show(passing("a", PASS, null));
    browser.prefer("light");
    String light = browser.find("body").getCssValue("background-color");
    browser.prefer("dark");
    assertThat(light).startsWith("rgba(245,");
    assertThat(browser.find("body").getCssValue("background-color")).startsWith("rgba(15,");
    browser.find("#theme").sendKeys(Keys.SPACE);
    assertThat(browser.find("body").getCssValue("background-color")).isEqualTo(light);
  }

  @Test
  void withoutScriptsTheTraceIsStillThereAsText() {
    browser.allowScripts(false);
    try {
      show(failing("a", PASS, shortTrace()));
    } finally {
      browser.allowScripts(true);
    }
    assertThat(browser.texts(".timeline")).isEmpty();
    assertThat(browser.find("pre").getText()).contains("A.write(10)", "SIGKILL");
  }
}
