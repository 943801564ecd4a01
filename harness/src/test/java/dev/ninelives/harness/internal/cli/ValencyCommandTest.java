package dev.ninelives.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ValencyCommandTest {
  @TempDir Path folder;

  private final StringWriter printed = new StringWriter();

  @Test
  void aCrashIsADecisionStepBesideACompareAndSwapForTheSameValue() throws IOException {
    assertThat(valency("protocol: yielding-cas\ncrashes: {budget: 1}")).isZero();
    assertThat(printed.toString()).contains("of 2 processes with up to 1 independent crash\n");
    // The paper's s': p0 has written its proposal, and p1 is about to.
    assertThat(printed.toString().split("\n\n"))
        .filteredOn(
            block ->
                block.contains(
                    "P[0] = 10; p0 at C.compareAndSet(EMPTY, 10); p1 at P[1].write(20)\n"))
        .singleElement()
        .asString()
        .contains("bivalent, after: ")
        .containsPattern("\\* p0 C.compareAndSet\\(EMPTY, 10\\) -> true  =>  s\\d+ 10-valent")
        .containsPattern("\\* kill p1  =>  s\\d+ 10-valent")
        .containsPattern("  p1 P\\[1].write\\(20\\)  =>  s\\d+ bivalent");
    assertThat(file("valency.dot")).contains("s0: bivalent", "20-valent", "style=dashed, penwidth");
    assertThat(file("bivalent.dot").length()).isLessThan(file("valency.dot").length());
  }

  @Test
  void aStateAfterItsDecisionsKeepsTheirValue() throws IOException {
    assertThat(valency("protocol: cas-consensus\ncrashes: {budget: 0}", "--json")).isZero();
    assertThat(printed.toString())
        .contains("\"valency\":{\"bivalent\":1,\"10-valent\":", "\"schedule\":[]", "\"value\":20")
        .doesNotContain("undecidable");
  }

  @Test
  void namesStayTextInTheDrawing() throws IOException {
    Files.writeString(
        folder.resolve("Odd.java"),
        """
        import dev.ninelives.objects.*;
        public class Odd implements Consensus {
          final CompareAndSwap c;
          public Odd(Memory memory) { c = memory.compareAndSwap("\\"]; x [\\\\N&lt;\\n"); }
          public long decide(int p, long v) { c.compareAndSet(Memory.EMPTY, v); return c.read(); }
        }
        """);
    assertThat(valency("protocol: Odd.java")).isZero();
    assertThat(file("valency.dot")).contains("p0 \\\"]; x [\\\\N&amp;lt;\\\\n.read()");
  }

  @Test
  void aGraphBeyondTheLimitIsUnknown() throws IOException {
    assertThat(valency("protocol: yielding-cas\nlimits: {states: 10}")).isEqualTo(ExitCode.UNKNOWN);
    assertThat(printed.toString()).contains("UNKNOWN", "limit of 10 states");
  }

  private int valency(String scenario, String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.add(Files.writeString(folder.resolve("it.yaml"), scenario).toString());
    arguments.add("--out=" + folder.resolve("out"));
    return new CommandLine(new ValencyCommand())
        .setOut(new PrintWriter(printed))
        .execute(arguments.toArray(String[]::new));
  }

  private String file(String name) throws IOException {
    return Files.readString(folder.resolve("out/it.valency").resolve(name));
  }
}
