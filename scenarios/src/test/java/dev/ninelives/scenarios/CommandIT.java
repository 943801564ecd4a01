package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user types, and what comes back. */
class CommandIT {
  @TempDir Path folder;
  private Ninelives ninelives;

  @BeforeEach
  void inAFolderOfItsOwn() {
    ninelives = new Ninelives(folder);
  }

  @Test
  void failureLooksAsTheStyleGuideHasItAndItsCommandsWork() {
    Path scenario = Ninelives.SCENARIOS.resolve("tour/2-one-kill-breaks-it.yaml");

    String out = ninelives.run("run", scenario, "--set", "expect=pass").expect(1).out();

    assertThat(out)
        .startsWith(
            """
            FAIL  2-one-kill-breaks-it  agreement: p0 decided 10, then 20

              #  p0                        p1
              1  A[0].write(10)
              2  T.testAndSet() -> false
                 decides 10
              3  SIGKILL
              4                            A[1].write(20)
              5  A[0].write(10)
              6  T.testAndSet() -> true
              7  A[1].read() -> 20
                 decides 20 (TasConsensus.java:""")
        .contains("run out/2-one-kill-breaks-it/agreement.yaml", "NOT AS EXPECTED");
    assertThat(
            ninelives.run("inspect", "out/2-one-kill-breaks-it/agreement.region").expect(0).out())
        .containsPattern("A\\[1] +register +20")
        .containsPattern("T +test-and-set +true");
  }

  @Test
  void classOnTheClassPathIsTestedAndItsReplayWorksFromAnywhere() throws IOException {
    ninelives.protocol("Selfish", "", "r.write(proposal); return r.read();", "");
    String libraries =
        Files.list(Ninelives.HOME.resolve("lib"))
            .map(Path::toString)
            .collect(Collectors.joining(":"));
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-cp",
            libraries,
            "-d",
            folder.resolve("my classes").toString(),
            folder.resolve("Selfish.java").toString());
    ninelives.write("é s.yaml", "protocol: Selfish\ntrials: 50");

    JsonNode found =
        ninelives
            .run(
                "run",
                "--json",
                "--classpath",
                "my classes",
                ".",
                "--set",
                "expect=agreement",
                "--set",
                "trials=50")
            .expect(0)
            .result("é s");
    Path replay = folder.resolve(found.at("/violations/0/replay").asText());
    JsonNode again =
        new Ninelives(folder.resolve("elsewhere")).run("run", "--json", replay).expect(0).result();

    assertThat(again.at("/violations/0/events")).isEqualTo(found.at("/violations/0/events"));
  }

  @Test
  void everyInputErrorIsReportedWithItsLineBeforeAnyWork() {
    ninelives.write("a-fine.yaml", "protocol: cas-consensus");
    ninelives.write("b.yaml", "# title\nprotocol: tas-concensus");
    ninelives.write("c.yaml", "protocol: golab-independent\nparameters:\n  f: 1\n  bsae: cas");
    ninelives.write("d.yaml", "protocol: golab-independent\nparameters:\n  base: cas\n  f: many");
    ninelives.write("e.yaml", "protocol: golab-independent\nparameters: {base: tass}");
    ninelives.write("f.yaml", "protocol: tas-consensus\nschedule:\n  - run p0 through TT");
    ninelives.write("g.yaml", "protocol: tas-consensus\nprocesses: 3");
    ninelives.write("h.yaml", "protocol: cas-consensus\ntrails: 5");
    ninelives.write("i.yaml", "protocol: cas-consensus\nexpect: genericity");
    ninelives.protocol("Broken", "", "return \"ten\";", "");

    Ninelives.Ran ran = ninelives.run("run", ".", "missing.yaml").expect(2);

    assertThat(ran.out()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(ran.err())
        .contains(
            "b.yaml:2: unknown protocol 'tas-concensus'; did you mean 'tas-consensus'?",
            "c.yaml:4: unknown parameter 'bsae' of golab-independent; did you mean 'base'?",
            "d.yaml:4: parameter 'f' must be a whole number, not 'many'",
            "e.yaml:2: parameter 'base'",
            "did you mean 'tas'?",
            "f.yaml:3: unknown object 'TT'; did you mean 'T'?",
            "g.yaml:2: consensus from test-and-set serves two processes, not 3",
            "h.yaml:2: unknown key 'trails'; did you mean 'trials'?",
            "i.yaml:2: genericity needs",
            "Broken.java:14: error: incompatible types: String cannot be converted to long",
            "missing.yaml: no such file")
        .doesNotContain("a-fine.yaml:");
  }

  @Test
  void lineThatCannotBeCarriedOutIsBadInputAndTheRestStillRuns() {
    ninelives.write("a.yaml", "protocol: tas-consensus\nschedule:\n  - run p0\n  - step p0");
    ninelives.write("b.yaml", "protocol: tas-consensus\nschedule: []");

    Ninelives.Ran ran = ninelives.run("run", "--json", "a.yaml", "b.yaml").expect(2);

    assertThat(ran.err())
        .contains("a.yaml:4: 'step p0' cannot be carried out: p0 has already finished");
    assertThat(ran.result().get("verdict").asText()).isEqualTo("pass");
  }

  @Test
  void listedProtocolsAllBuildWithTheirListedDefaults() {
    for (JsonNode listing : ninelives.run("list", "--json").expect(0).results()) {
      String name = listing.get("name").asText();
      ninelives.write(
          "all/" + name + ".json",
          "{\"protocol\": \""
              + name
              + "\", \"parameters\": "
              + listing.get("parameters")
              + ", \"expect\": \"audit\"}");
    }

    // Only a protocol that was found and built gets as far as this complaint.
    List<String> complaints = ninelives.run("run", "all").expect(2).err().lines().toList();

    assertThat(complaints)
        .hasSizeGreaterThan(15)
        .allMatch(line -> line.contains("audit needs a Workload"));
    assertThat(ninelives.run("list").expect(0).out())
        .contains("golab-independent", "{base: tas, f: 1}");
  }

  @Test
  void helpVersionAndBadFlags() {
    assertThat(ninelives.run("--version").expect(0).out())
        .matches("ninelives \\d+\\.\\d+\\.\\d+\n");
    assertThat(ninelives.run("run", "--help").expect(0).out())
        .contains("--set", "--out", "--shard");
    assertThat(ninelives.run("rnu").expect(2).err()).contains("did you mean 'run'?");
    assertThat(ninelives.run("run", "a", "--jsno").expect(2).err())
        .contains("did you mean '--json'?");
    assertThat(ninelives.run().expect(2).err()).contains("--help", "explore", "Exit codes");
    assertThat(ninelives.run("inspect", ninelives.write("text", "no region")).expect(2).err())
        .contains("not a ninelives region");
  }

  @Test
  void beginnersSlipsGetTheirRemedyAndNoWildGuess() {
    ninelives.protocol("Mine", "", "return agree(proposal);", "");
    ninelives.write("bare.yaml", "protocol: Mine");

    assertThat(
            ninelives
                .run("run", "Mine.java", "bare.yaml", "other.yaml", "Mien.yaml")
                .expect(2)
                .err()
                .lines())
        .containsExactlyInAnyOrder(
            "Mine.java: is code, not a scenario; name it in a .yaml file, as 'protocol: Mine.java'",
            "bare.yaml:1: unknown protocol 'Mine' (a class needs --classpath, and a source file ends in .java)",
            "other.yaml: no such file or folder",
            "Mien.yaml: no such file or folder; did you mean 'Mine.yaml'?");
    assertThat(ninelives.run("run", "Mine.yaml", "--trials", "5").expect(2).err())
        .contains("write --set trials=VALUE");
  }

  @Test
  void exploreConfirmsTheShortestOfEachPropertyAndALimitIsUnknown() {
    ninelives.write("tas.yaml", "protocol: tas-consensus");
    ninelives.write(
        "big.yaml",
        "protocol: golab-independent\nparameters: {f: 3}\ncrashes: {budget: 3}\nlimits: {states: 100}");

    JsonNode all =
        ninelives.run("explore", "--json", "--keep-going", "tas.yaml").expect(1).result();
    JsonNode first =
        ninelives.run("explore", "--json", "--no-replay", "tas.yaml").expect(1).result();

    assertThat(all.get("violations").findValuesAsText("events")).containsExactly("7", "6");
    assertThat(all.get("violations").findValuesAsText("confirmed")).containsOnly("true");
    assertThat(first.get("violations").findValuesAsText("property")).containsExactly("validity");
    assertThat(first.get("violations").findValuesAsText("confirmed")).containsOnly("false");
    assertThat(ninelives.run("explore", "big.yaml").expect(3).out())
        .startsWith("UNKNOWN")
        .contains("of up to");
  }

  @Test
  void outKeepsWhatItDidNotWriteAndNamesStayInsideIt() throws IOException {
    ninelives.write("out/a/result.json", "mine");
    ninelives.write("a.yaml", "protocol: tas-consensus\nschedule: []");
    ninelives.write("...yaml", "protocol: tas-consensus\nschedule: []");

    ninelives.run("run", "a.yaml", "...yaml").expect(0);

    assertThat(ninelives.read("out/a/result.json")).isEqualTo("mine");
    assertThat(folder.resolve("out").toFile().list()).contains("a-2", "scenario");
    assertThat(folder.resolve("result.json")).doesNotExist();
    assertThat(ninelives.run("run", "a.yaml", "--out", "a.yaml/out").expect(2).err())
        .contains("cannot be written");
  }
}
