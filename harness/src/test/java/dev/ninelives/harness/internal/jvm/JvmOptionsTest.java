package dev.ninelives.harness.internal.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmOptionsTest {
  private static final List<String> OURS =
      OptionText.split(
          "-XX:+UseSerialGC -Xmn8m -Xms16m -Xmx512m -XX:-UsePerfData -XX:SharedArchiveFile=a"
              + " -XX:+UnlockDiagnosticVMOptions -Dkey=1 --add-opens=a/b=c");

  @ParameterizedTest
  @CsvSource({
    "-XX:+UseG1GC, -XX:+UseSerialGC -Xmn8m",
    "-XX:+AggressiveHeap, -XX:+UseSerialGC -Xmn8m",
    "-XX:-UseSerialGC, -XX:+UseSerialGC",
    "-XX:-UseG1GC, ''",
    "-XX:+UseMaximumCompactionOnSystemGC, ''",
    "-Xmx1G, -Xmx512m",
    "-XX:MaxRAMPercentage=75, -Xmx512m",
    "-XX:MaxHeapSize=12582912, -Xms16m -Xmx512m",
    "-Xmx8m, -Xmn8m -Xms16m -Xmx512m",
    "-Xms512m, -Xms16m",
    "-Xms1g, -Xms16m -Xmx512m",
    "-Xmn512m, -Xmn8m -Xms16m -Xmx512m",
    "-Xmxmuch, -Xmx512m",
    "-XX:+UsePerfData, -XX:-UsePerfData",
    "-Xshare:on, -XX:SharedArchiveFile=a",
    "-XX:+AutoCreateSharedArchive, -XX:SharedArchiveFile=a",
    "-XX:AOTCache=b, -XX:SharedArchiveFile=a",
    "-XX:-UnlockDiagnosticVMOptions, ''",
    "-Dkey=2, -Dkey=1",
    "--add-opens=d/e=f, ''"
  })
  void usersOptionDisplacesJustTheFlagsThatItContradicts(String users, String displaced) {
    List<String> combined = JvmOptions.combine(OURS, List.of(users));

    assertThat(combined).endsWith(users);
    assertThat(OURS.stream().filter(flag -> !combined.contains(flag)))
        .containsExactlyElementsOf(OptionText.split(displaced));
  }

  @Test
  void childKeepsOfTheEnvironmentWhatItsCommandLineLeavesStanding() {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "JAVA_TOOL_OPTIONS", "'-XX:+UseG1GC'\t-Dname=\"it's  so\" -Xss1m",
                "JDK_JAVA_OPTIONS", "--add-opens  \"x/y=z\"",
                "_JAVA_OPTIONS", "-Xms2g -Dkey=2"));

    JvmOptions.overrule(environment, OURS);

    assertThat(environment)
        .isEqualTo(
            Map.of(
                "JAVA_TOOL_OPTIONS", "'-Dname=it'\"'\"'s  so' -Xss1m",
                "JDK_JAVA_OPTIONS", "--add-opens  \"x/y=z\""));
  }

  @ParameterizedTest
  @CsvSource({
    "@, '# -Xms1m\n\"-XX:+UseZGC\"'",
    "-XX:VMOptionsFile=, -XX:+UseZGC",
    "-XX:Flags=, +UseZGC"
  })
  void optionsInAFileCount(String prefix, String text, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("options"), text);

    assertThat(JvmOptions.forCommand(Map.of("JDK_JAVA_OPTIONS", prefix + file), List.of()))
        .contains("-Xms96m")
        .doesNotContain("-XX:+UseSerialGC");
  }
}
