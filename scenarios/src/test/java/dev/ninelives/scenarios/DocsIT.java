package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each page as a reader would: saves its files, compiles its code, runs its commands. An
 * {@code output} block is what the commands above it print, with a line of three dots for each gap.
 */
@Tag("long")
class DocsIT {
  private static final Path ROOT = Ninelives.SCENARIOS.getParent();
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");
  private static final Pattern GAP = Pattern.compile("\n *\\.\\.\\.\n");
  private static final Pattern FILE_NAME = Pattern.compile("^(?://|#) (\\S+\\.(?:java|yaml))\n");

  /** {@code .ci/run} runs whole folders of scenarios itself. */
  private static final Pattern WHOLE_FOLDER =
      Pattern.compile(".* (run|explore) scenarios/\\w+( +#.*)?");

  private static final List<String> QUOTED =
      List.of(
          "example/src/test/java/com/example/ElectionTest.java",
          "scenarios/libraries/tape/Reopen.java");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
            Stream.of(ROOT.resolve("README.md")), Files.list(ROOT.resolve("docs")).sorted())
        .filter(page -> page.toString().endsWith(".md"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void pageWorksAsWritten(Path page) throws Exception {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("NINELIVES_COMMAND", "./ninelives");
    Path shipped = Files.createSymbolicLink(folder.resolve("scenarios"), Ninelives.SCENARIOS);
    String text = Files.readString(page);
    String printed = "";
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String body = block.group(2);
      Matcher name = FILE_NAME.matcher(body);
      if (name.find()) {
        ninelives.write(name.group(1), body);
      }
      switch (block.group(1)) {
        case "java" -> compile(body, ninelives);
        case "yaml" -> read(body, ninelives);
        case "diff" -> patch(body, ninelives);
        case "sh" -> printed = run(body, ninelives);
        case "output" -> assertThat(printed).containsSubsequence(GAP.split(body));
        default -> {}
      }
    }
    Files.delete(shipped);
    for (Matcher link = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)").matcher(text);
        link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void readmeShowsWhatTheTourPrints() throws IOException {
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("NINELIVES_COMMAND", "./ninelives");
    String shown =
        BLOCK
            .matcher(Files.readString(ROOT.resolve("README.md")))
            .results()
            .filter(block -> block.group(1).equals("text"))
            .findFirst()
            .orElseThrow()
            .group(2);

    assertThat(
            ninelives.run("run", Ninelives.SCENARIOS.resolve("tour"), "--jobs", 2).expect(0).out())
        .contains(shown, "8 scenarios, all as expected");
  }

  /** A snippet is a quotation from a shipped file, a whole class, or members of a model. */
  private void compile(String snippet, Ninelives ninelives) throws IOException {
    for (String quoted : QUOTED) {
      if (squeezed(Files.readString(ROOT.resolve(quoted))).contains(squeezed(snippet))) {
        return;
      }
    }
    Matcher type = Pattern.compile("(?m)^(?:public |final )*class (\\w+)").matcher(snippet);
    Path file;
    if (type.find()) {
      file = ninelives.write(type.group(1) + ".java", snippet);
    } else {
      file =
          ninelives.write(
              "Members.java",
              "import java.util.*; import java.util.function.*;\nclass Members { Deque<Long> items;\n"
                  + snippet
                  + "}");
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-cp",
                String.join(
                    File.pathSeparator,
                    libraries(),
                    Test.class.getProtectionDomain().getCodeSource().getLocation().getPath(),
                    folder.resolve("classes").toString()),
                "-d",
                folder.resolve("classes").toString(),
                file.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  /** The first line names a file of the page, and the others are one hunk of changes to it. */
  private void patch(String diff, Ninelives ninelives) throws IOException {
    String[] parts = diff.split("\n", 2);
    String name = parts[0].substring("--- ".length());
    String before = parts[1].replaceAll("(?m)^\\+.*\n|^[- ]", "");
    String after = parts[1].replaceAll("(?m)^-.*\n|^[+ ]", "");
    String text = Files.readString(folder.resolve(name));
    assertThat(text).containsOnlyOnce(before);
    ninelives.write(name, text.replace(before, after));
  }

  private static void read(String yaml, Ninelives ninelives) {
    if (yaml.lines().anyMatch(line -> line.startsWith("protocol:"))) {
      assertThat(ScenarioFiles.read(ninelives.write("snippet.yaml", yaml), List.of())).isNotEmpty();
    }
  }

  /** Returns what the commands of ninelives printed. */
  private String run(String block, Ninelives ninelives) throws Exception {
    StringBuilder printed = new StringBuilder();
    for (String line : block.replace("\\\n", " ").lines().toList()) {
      boolean needsOthersFiles = line.contains("../shared") || line.contains("store/latest");
      if (line.startsWith("./ninelives ")
          && !WHOLE_FOLDER.matcher(line).matches()
          && !needsOthersFiles) {
        int expected = line.contains("# exits with 1") ? 1 : 0;
        printed.append(
            ninelives
                .startUnder(List.of("sh", "-c", line.replaceFirst("^\\S+", "\"\\$0\"")))
                .finish()
                .expect(expected)
                .out());
      } else if (line.startsWith("java ")) {
        ninelives.environment.put("CLASSPATH", libraries());
        assertThat(ninelives.startUnder(List.of("sh", "-c", line)).finish().expect(0).out())
            .contains("10");
      }
    }
    return printed.toString();
  }

  private static String libraries() throws IOException {
    try (Stream<Path> jars = Files.list(Ninelives.HOME.resolve("lib"))) {
      return jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }
}
