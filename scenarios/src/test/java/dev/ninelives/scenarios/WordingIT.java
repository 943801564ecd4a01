package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command's reports claim, and how they fit a terminal. */
class WordingIT {
  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void start() {
    ninelives = new Ninelives(folder);
  }

  @Test
  void emptyShardIsNoPassAndLeavesNothingOpen() {
    ninelives.write("s/few.yaml", "protocol: cas-consensus\ntrials: 1");
    ninelives.write("s/script.yaml", "protocol: cas-consensus\nschedule: []");

    assertThat(ninelives.run("run", "s", "--shard", "2/2", "--out", "parts/2").expect(0).out())
        .contains("EMPTY  few", "EMPTY  script")
        .doesNotContain("PASS");
    JsonNode saved = Ninelives.parse(ninelives.read("parts/2/few.shard-2-of-2/result.json"));
    assertThat(saved.get("verdict").asText()).isEqualTo("unknown");
    assertThat(saved.get("reason").asText()).contains("no trial");
    assertThat(ninelives.read("parts/2/junit.xml")).contains("skipped=\"2\"", "<skipped");
    ninelives.run("run", "s", "--shard", "1/2", "--out", "parts/1").expect(0);
    assertThat(ninelives.run("merge", "parts").expect(0).out())
        .contains("PASS  few", "PASS  script");
  }

  @Test
  void passAndCrashMapListOnlyWhatCouldHaveHappened() {
    ninelives.write(
        "Counts.java",
        """
        import dev.ninelives.objects.*;
        public class Counts implements Workload {
          final FetchAndAdd n;
          public Counts(Memory memory) { n = memory.fetchAndAdd("N"); }
          public void run(Life life) { n.fetchAndAdd(1); n.fetchAndAdd(1); }
          public void audit(Life life) { n.read(); }
        }
        """);
    ninelives.write("s/counts.yaml", "protocol: ../Counts.java\nstrategy: sweep");
    ninelives.write(
        "s/alone.yaml", "protocol: cas-consensus\nprocesses: 1\ncrashes: {budget: 0}\ntrials: 1");

    assertThat(ninelives.run("run", "s").expect(0).out().lines())
        .contains("PASS  counts  progress, audit", "PASS  alone  validity, wait-freedom");
    assertThat(ninelives.read("out/report.html"))
        .contains("hit 1 of the 1 step that")
        .doesNotContain("N.read", "mutual-exclusion");
  }

  @Test
  void terminalOfEightyColumnsBreaksNoWordAndEveryCommandCanBePasted() throws IOException {
    Path scenario = Ninelives.SCENARIOS.resolve("specimens/03-half-edited-structure-broken.yaml");
    Path link =
        Files.createSymbolicLink(folder.resolve("nl"), Ninelives.HOME.resolve("bin/ninelives"));
    ninelives.environment.put("TERM", "dumb");

    String screen =
        onTerminal("./nl explore '" + scenario + "' --out 'a folder of many results'; ./nl list");

    assertThat(screen.lines())
        .allMatch(line -> line.length() <= 80)
        .anyMatch(line -> line.length() > 70);
    Matcher again = Pattern.compile("again: (.*\\\\\n.*)").matcher(screen);
    assertThat(again.find()).as(screen).isTrue();
    assertThat(
            Ninelives.parse(onTerminal(again.group(1) + " --json 2>/dev/null"))
                .get("verdict")
                .asText())
        .isEqualTo("fail");
    assertThat(ninelives.read("a folder of many results/report.html")).contains("<code>./nl run ");
    assertThat(ninelives.read("a folder of many results/junit.xml")).contains("again: ./nl run ");
    Files.delete(link);
  }

  private String onTerminal(String commands) {
    String script = Programs.require("script").toString();
    List<String> terminal =
        List.of(
            "sh", "-c", "\"$0\" -qec \"stty cols 80; $1\" /dev/null </dev/null", script, commands);
    return ninelives.startUnder(terminal).finish().expect(0).out().replace("\r", "");
  }
}
