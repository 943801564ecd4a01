package dev.ninelives.harness.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DependencyResolverTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.b:c:1.2              | a.b:c:1.2
          a:c:jar:1:compile      | a:c:1
          a:c:pom:1              | a:c:pom:1
          a:c:1@pom              | a:c:pom:1
          a:c:jar:linux-x86_64:1 | a:c:jar:linux-x86_64:1
          a:c:1:linux-x86_64     | a:c:jar:linux-x86_64:1
          a:c:[1,2)              | a:c:[1,2)
          Exclude  a:*           | exclude a:*
          """)
  void coordinatesAreReadInEitherOrder(String typed, String meant) {
    assertThat(Dependency.parse(typed).text()).isEqualTo(meant);
    assertThat(Dependency.parse(meant)).isEqualTo(Dependency.parse(typed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a:c", "a:c:", "a:c:jar", "a:c:${c.version}"})
  void missingVersionIsNamed(String typed) {
    assertThatThrownBy(() -> Dependency.parse(typed)).hasMessageContaining("write a:c:VERSION");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tape", "tape.jar", ":c:1", "a:<c>:1", "a:c:1 b:d:2", "exclude a"})
  void otherTextIsRefused(String typed) {
    assertThatThrownBy(() -> Dependency.parse(typed)).hasMessageContaining("GROUP:ARTIFACT");
  }

  @Test
  void missingMavenIsNamed() {
    DependencyResolver resolver = new DependencyResolver(Map.of("PATH", folder.toString()), folder);
    assertThatThrownBy(() -> resolver.jars(parse("a:c:1"))).hasMessageContaining("no 'mvn'");
  }

  @Test
  void mavenIsAskedAgainOnlyWhenItsAnswerMayHaveChanged() throws IOException {
    Path jar = folder.resolve("c-1.jar");
    assertThat(startsAfter("a:c:1", jar)).isEqualTo(1);
    assertThat(startsAfter("a:c:1", jar)).isEqualTo(1);
    Files.delete(jar);
    assertThat(startsAfter("a:c:1", jar)).isEqualTo(2);
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      Files.writeString(files.findFirst().orElseThrow(), jar + "\n");
    }
    assertThat(startsAfter("a:c:1", jar)).isEqualTo(3);
    assertThat(startsAfter("a:c:[1,2)", jar)).isEqualTo(4);
    assertThat(startsAfter("a:c:[1,2)", jar)).isEqualTo(5);
    assertThat(startsAfter("a:d:1", folder.resolve("needed-1-SNAPSHOT.jar"))).isEqualTo(6);
    assertThat(startsAfter("a:d:1", folder.resolve("needed-1-SNAPSHOT.jar"))).isEqualTo(7);
  }

  @Test
  @Tag("long")
  void realMavenBringsWhatALibraryNeedsButForExclusions() throws IOException {
    DependencyResolver resolver = new DependencyResolver(System.getenv(), folder);
    assertThat(resolver.jars(parse("org.ow2.asm:asm-commons:9.7", "exclude org.ow2.asm:asm-tree")))
        .map(jar -> Path.of(jar).getFileName().toString())
        .containsExactly("asm-commons-9.7.jar", "asm-9.7.jar");

    Map<String, String> offline = new HashMap<>(System.getenv());
    offline.put("PATH", folder + ":" + System.getenv("PATH"));
    writeMvn("PATH=${PATH#*:} exec mvn --offline \"$@\"");
    assertThatThrownBy(
            () -> new DependencyResolver(offline, folder).jars(parse("org.ow2.asm:asm:0.0")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("org.ow2.asm:asm:jar:0.0")
        .hasMessageNotContaining("ninelives:scenario")
        .hasMessageNotContaining("[Help");
  }

  /** Resolves as a new command would, and returns how often a stand-in for Maven has started. */
  private int startsAfter(String coordinates, Path jar) throws IOException {
    Path starts = folder.resolve("starts");
    writeMvn("echo >>'%1$s'; : >'%2$s'; printf %%s '%2$s' >jars".formatted(starts, jar));
    Path cache = Files.createDirectories(folder.resolve("cache"));
    assertThat(
            new DependencyResolver(Map.of("PATH", folder.toString()), cache)
                .jars(parse(coordinates)))
        .containsExactly(jar.toString());
    return Files.readAllLines(starts).size();
  }

  private void writeMvn(String commands) throws IOException {
    Path script = Files.writeString(folder.resolve("mvn"), "#!/bin/sh\n" + commands + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private static List<Dependency> parse(String... items) {
    return Arrays.stream(items).map(Dependency::parse).toList();
  }
}
