package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a protocol does, it ends in a verdict that says so. */
@Tag("long")
class MisbehaviourIT {
  @TempDir static Path folder;
  private static Ninelives ninelives;
  private static Ninelives.Ran ran;

  @BeforeAll
  static void runAll() {
    ninelives = new Ninelives(folder);
    String few = "trials: 20\nlimits: {steps: 300}\n";
    String free = few + "strategy: free\n";
    String throwing = "r.read(); throw new IllegalStateException(\"no \\033[2J luck\");";
    String exiting = "r.write(1); System.exit(7); return 0;";
    String spinning = "while (r.read() == Memory.EMPTY) {} return 0;";
    String looping = "r.read(); while (proposal > 0) {} return 0;";
    ninelives.protocol("Throws", "", throwing, few);
    ninelives.protocol("Exits", "", exiting, few);
    ninelives.protocol(
        "Halts", "", "r.read(); Runtime.getRuntime().halt(0); return 0;", "schedule: []");
    ninelives.protocol("Spins", "", spinning, "trials: 20");
    ninelives.protocol("Loops", "", looping, "schedule: []\nlimits: {silence: 2}");
    ninelives.protocol("NoSteps", "", "return proposal;", few);
    ninelives.protocol("Recurses", "", "return 1 + decide(process, proposal);", "schedule: []");
    ninelives.protocol("FreeExits", "", exiting, free);
    ninelives.protocol("FreeSpins", "", spinning, free);
    ninelives.protocol(
        "Prints",
        "",
        """
        System.out.println("{\\"verdict\\": \\"fail\\"}".repeat(20_000));
        new java.io.PrintStream(new java.io.FileOutputStream(java.io.FileDescriptor.out), true).println("raw");
        System.err.println("noise".repeat(20_000));
        Thread.currentThread().interrupt();
        return agree(proposal);
        """,
        few);
    ninelives.protocol(
        "HangsOrLies",
        "",
        "if (process == 1 && r.read() == Memory.EMPTY) { while (proposal > 0) {} } r.write(1); return proposal;",
        "trials: 3\nseed: 3\ncrashes: {budget: 0}\nlimits: {silence: 2}");
    ninelives.protocol(
        "Threads",
        "",
        "java.util.concurrent.CompletableFuture.runAsync(r::read).join(); return agree(proposal);",
        "schedule: []");
    ninelives.protocol(
        "Hoards",
        "",
        "var all = new java.util.ArrayList<long[]>(); while (proposal > 0) { all.add(new long[1 << 16]); } return 0;",
        "schedule: []\njvm-options: [-Xmx32m]");
    ninelives.write("NoStart.yaml", "protocol: cas-consensus\njvm-options: [-XX:+NoSuchFlag]");
    ran = ninelives.run("run", "--json", "--jobs", "2", ".").expect(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Throws, wait-freedom, threw IllegalStateException: no",
    "Exits, wait-freedom, called System.exit(7) (Exits.java:",
    "Halts, wait-freedom, ended its JVM with exit status 0",
    "Spins, wait-freedom, waits on R (never written)",
    "NoSteps, agreement, 'p0 decided 10, then p1 decided 20'",
    "Recurses, wait-freedom, StackOverflowError",
    "FreeExits, wait-freedom, called System.exit(7)",
    "FreeSpins, wait-freedom, limits.steps",
    "HangsOrLies, agreement, decided"
  })
  void failsAndSaysHow(String name, String property, String words) {
    JsonNode result = ran.result(name);

    assertThat(result.get("verdict").asText()).as(result.toString()).isEqualTo("fail");
    assertThat(result.at("/violations/0/property").asText()).isEqualTo(property);
    assertThat(result.at("/violations/0/message").asText()).contains(words);
    assertThat(result.at("/violations/0/confirmed").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Loops, 'without touching shared memory, at Loops.java:'",
    "Threads, a second thread",
    "Hoards, ran out of memory",
    "NoStart, NoSuchFlag"
  })
  void isUnknownAndSaysWhy(String name, String words) {
    assertThat(ran.result(name).get("verdict").asText()).isEqualTo("unknown");
    assertThat(ran.result(name).get("reason").asText()).contains(words);
  }

  @Test
  void printingDisturbsNothingAndIsKeptInPart() {
    assertThat(ran.result("Prints").get("verdict").asText()).isEqualTo("pass");
    assertThat(ninelives.read("out/Prints/output.log")).contains("noise").hasSizeLessThan(1 << 20);
  }

  @Test
  void failuresReplayAndUsersTextStaysText() {
    Ninelives.Ran again =
        ninelives.run("run", "--out", "again", "out/Throws", "out/Exits", "out/Spins").expect(0);

    assertThat(again.out())
        .contains("no \\u001b[2J luck", "more events like those above")
        .doesNotContain("\033");
    assertThat(again.out().lines().count()).isLessThan(100);
  }

  @Test
  void nothingIsLeftBehind() {
    assertThat(ninelives.leftovers()).isEmpty();
  }
}
