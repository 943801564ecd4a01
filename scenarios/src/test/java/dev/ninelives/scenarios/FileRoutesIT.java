package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ninelives.harness.internal.trace.FileNotation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each route by which Java changes a file is a step, and both engines crash at the same places. */
class FileRoutesIT {
  @TempDir Path folder;

  /** A line of a {@code .steps} file that begins with a release holds for that one alone. */
  @ParameterizedTest
  @CsvSource({"17, EveryRoute", "25, EveryRoute", "25, NewerRoutes"})
  void eachRouteTakesExactlyItsSteps(int java, String name) throws IOException {
    Ninelives ninelives = FileWorkloads.onJava(java, folder);
    scenario(ninelives, name, "parameters: {showsSteps: true}\nschedule: []\nexpect: audit");

    ninelives.run("run", name + ".yaml").expect(0);

    List<String> steps =
        FileWorkloads.steps(ninelives, name).stream()
            .map(action -> FileNotation.of(action).replaceAll("\\d{6,}", "N"))
            .toList();
    assertThat(steps)
        .containsExactlyElementsOf(
            Files.readAllLines(FileWorkloads.SOURCES.resolve(name + ".steps")).stream()
                .map(line -> line.replaceFirst("^" + java + " ", ""))
                .filter(line -> !line.matches("\\d\\d .*"))
                .toList());
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"17, EveryRoute", "25, EveryRoute", "25, NewerRoutes"})
  void realKillsLeaveTheStatesThatExploreRebuilds(int java, String name) {
    Ninelives ninelives = FileWorkloads.onJava(java, folder);
    for (String engine : List.of("run", "explore")) {
      scenario(ninelives, name, "parameters: {states: " + engine + ".log}");
      ninelives.run(engine, name + ".yaml").expect(0);
    }

    Set<String> killed = new TreeSet<>(ninelives.read("run.log").lines().toList());
    assertThat(killed).hasSizeGreaterThan(40);
    assertThat(new TreeSet<>(ninelives.read("explore.log").lines().toList())).isEqualTo(killed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explore"})
  void writesTearAtPagesAndCopiesAtWords(String engine) {
    Ninelives ninelives = new Ninelives(folder);
    String scenario =
        FileWorkloads.write(
            ninelives,
            "Torn",
            """
            public void run(Life life, Path folder) throws Exception {
              byte[] ones = new byte[9000];
              Arrays.fill(ones, (byte) 1);
              try (RandomAccessFile file = new RandomAccessFile(folder.resolve("f").toFile(), "rw")) {
                file.seek(96);
                file.write(ones);
                file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, 96).put(4, ones, 0, 21);
              }
            }
            public void audit(Life life, Path folder) throws Exception {
              int ones = 0;
              if (Files.exists(folder.resolve("f"))) {
                for (byte one : Files.readAllBytes(folder.resolve("f"))) { ones += one; }
              }
              Files.writeString(Path.of("ones"), ones + "\\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
            """,
            "");

    JsonNode result = ninelives.run(engine, "--json", scenario).expect(0).result();

    assertThat(ninelives.read("ones").lines().map(Integer::valueOf).distinct())
        .containsExactlyInAnyOrder(0, 4000, 8096, 9000, 9004, 9012, 9020, 9021);
    assertThat(result.get("notes").toString()).contains("writes outside its folder", "/ones");
  }

  @Test
  void preferencesAreWatchedThoughTheirNativesAreInAnotherModule() {
    Ninelives ninelives = new Ninelives(folder);
    String scenario =
        FileWorkloads.write(
            ninelives,
            "Prefs",
            """
            public void run(Life life, Path folder) throws Exception {
              System.setProperty("java.util.prefs.userRoot", folder.toString());
              java.util.prefs.Preferences.userRoot().put("colour", "red");
              java.util.prefs.Preferences.userRoot().flush();
            }
            public void audit(Life life, Path folder) { assert false : "shows the steps"; }
            """,
            "schedule: []\nexpect: audit");

    ninelives.run("run", scenario).expect(0);

    assertThat(FileWorkloads.steps(ninelives, "Prefs"))
        .map(FileNotation::of)
        .anyMatch(step -> step.matches(".*/\\.user\\.lock\\..*: create"))
        .anyMatch(step -> step.matches(".*/prefs.tmp: rename to .*/prefs.xml"));
  }

  private static void scenario(Ninelives ninelives, String name, String keys) {
    ninelives.write(
        name + ".yaml", "workload: " + FileWorkloads.SOURCES.resolve(name + ".java") + "\n" + keys);
  }
}
