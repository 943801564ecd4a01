package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flags of ours that the environment or a scenario contradicts. */
class JvmOptionsIT {
  @TempDir Path folder;

  /** The protocol agrees only where the variable's property has arrived whole. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, run, ''",
    "JDK_JAVA_OPTIONS, -XX:+UseParallelGC -Xms600m, run, -XX:+UseG1GC -Xmx14m",
    "_JAVA_OPTIONS, -XX:+UseG1GC -Xmx30m, explore, -Xms40m"
  })
  void everyJvmStartsAndKeepsTheOptionsThatContradictNothing(
      String variable, String value, String command, String scenarioOptions) {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    ninelives.environment.put(variable, value + " -Dword=\"it's so\"");
    Path scenario =
        ninelives.protocol(
            "Told",
            "static final boolean TOLD = \"it's so\".equals(System.getProperty(\"word\"));",
            "return TOLD ? agree(proposal) : -1;",
            "trials: 5\njvm-options: [" + scenarioOptions + "]\n");

    assertThat(ninelives.run(command, scenario).expect(0).out())
        .startsWith("PASS")
        .doesNotContain("output.log");
  }

  @ParameterizedTest
  @CsvSource({"JAVA_TOOL_OPTIONS", "NINELIVES_OPTS"})
  void javaThatCannotStartIsBadInputAndNoBrokenProperty(String variable) {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put(variable, "-XX:+NoSuchFlag");

    assertThat(ninelives.run("list").expect(2).err()).contains("NoSuchFlag", variable);
  }

  @Test
  void launchersOwnVariableMayPickACollector() {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("NINELIVES_OPTS", "-XX:+UseG1GC -Xmx30m -Xlog:gc");

    assertThat(ninelives.run("list").expect(0).out()).contains("Using G1", "cas-consensus");
  }

  @Test
  @Tag("long")
  void secondCommandMakesAnArchiveForLaterOnesAndOneThatIsCutShortIsMadeAgain() throws IOException {
    Ninelives ninelives = new Ninelives(folder);
    Path cache = folder.resolve("a cache");
    ninelives.environment.put("XDG_CACHE_HOME", cache.toString());
    ninelives.environment.put("JAVA_TOOL_OPTIONS", "-Xlog:class+load:file=loaded-%p.log");
    Path scenario = ninelives.protocol("Quick", "", "return agree(proposal);", "schedule: []");

    ninelives.run("run", scenario).expect(0);
    assertThat(cache.resolve("ninelives")).isDirectoryNotContaining("glob:**/command-*");
    ninelives.run("run", scenario).expect(0);
    assertThat(cache.resolve("ninelives"))
        .isDirectoryContaining("glob:**/command-*.jsa")
        .isDirectoryNotContaining("glob:**.tried");
    ninelives.run("run", scenario).expect(0);

    assertThat(folder.toFile().list((in, name) -> name.startsWith("loaded-")))
        .anyMatch(
            log -> ninelives.read(log).contains(".cli.RunCommand source: shared objects file"));

    for (File archive : cache.resolve("ninelives").toFile().listFiles()) {
      try (RandomAccessFile cutShort = new RandomAccessFile(archive, "rw")) {
        cutShort.setLength(1_000_000);
      }
    }
    ninelives.run("run", scenario).expect(0);
    assertThat(cache.resolve("ninelives").toFile().listFiles())
        .hasSize(2)
        .allMatch(archive -> archive.length() > 1_000_000);
  }
}
