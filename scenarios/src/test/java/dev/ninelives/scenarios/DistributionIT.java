package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive and the library jars, as a user gets them. */
class DistributionIT {
  private static final String NAME = Ninelives.HOME.getFileName().toString();
  private static final String VERSION = NAME.substring("ninelives-".length());
  private static final String NOBODY = "65534";

  @TempDir Path folder;

  /** Root can write anywhere, so it hands the command to a user who cannot. */
  @Test
  void readOnlyInstallUnderAPathWithSpacesRunsThroughLinksFromAnyFolder() throws Exception {
    Path opt = Files.createDirectory(folder.resolve("my tools"));
    Path work = Files.createDirectory(folder.resolve("some work"));
    Path bin = Files.createDirectory(folder.resolve("bin"));
    run(opt, "tar", "-xzf", Ninelives.SCENARIOS.resolve("target/" + NAME + ".tar.gz").toString());
    assertThat(opt.toFile().list()).containsExactly(NAME);
    Files.createSymbolicLink(folder.resolve("first"), Path.of("my tools", NAME, "bin/ninelives"));
    Files.createSymbolicLink(bin.resolve("ninelives"), Path.of("../first"));
    run(folder, "chmod", "a+rwx", ".", work.toString());
    run(folder, "chmod", "-R", "a-w", opt.toString());
    List<String> user = new ArrayList<>();
    if (Files.getAttribute(folder, "unix:uid").equals(0)) {
      user.addAll(List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups"));
    }
    user.addAll(List.of("env", "-i", "PATH=" + bin + ":/usr/bin:/bin", "HOME=" + opt));
    user.addAll(List.of("JAVA_HOME=" + System.getProperty("java.home"), "sh", "-c"));
    Function<String, String> asUser =
        script -> run(work, Stream.concat(user.stream(), Stream.of(script)).toArray(String[]::new));
    String scenario = "\"$HOME\"/*/scenarios/tour/6-your-own-protocol.yaml";

    try {
      assertThat(asUser.apply("test -w \"$HOME\"/*/lib || ninelives --version"))
          .isEqualTo("ninelives " + VERSION + "\n");
      assertThat(asUser.apply("cd \"$HOME\"/* && ./ninelives list")).contains("cas-consensus");
      String report = asUser.apply("ninelives explore " + scenario);
      Matcher again = Pattern.compile("again: (ninelives run out/.*)").matcher(report);
      assertThat(again.find()).as(report).isTrue();
      assertThat(asUser.apply(again.group(1))).contains("FAIL", "SIGKILL", "as expected");
    } finally {
      run(folder, "chmod", "-R", "u+w", opt.toString());
    }
  }

  @Test
  void checkoutThatCannotBeBuiltInExitsAsUnknown() throws IOException {
    Files.copy(Ninelives.SCENARIOS.resolveSibling("ninelives"), folder.resolve("ninelives"));
    Files.writeString(folder.resolve("target"), "a file in the way");

    new Ninelives(folder).startUnder(List.of("sh", "ninelives")).finish().expect(3);
  }

  @ParameterizedTest
  @CsvSource({
    "mmap-objects, dev.ninelives.objects, Memory",
    "harness, dev.ninelives.harness, CrashTest",
    "runner, dev.ninelives.runner, internal/worker/WorkerMain"
  })
  void libraryCarriesItsModuleNameSourcesAndJavadoc(String artifact, String module, String type)
      throws IOException {
    String stem = "../" + artifact + "/target/" + artifact + "-" + VERSION;
    String file = module.replace('.', '/') + "/" + type;

    assertThat(java.lang.module.ModuleFinder.of(Path.of(stem + ".jar")).find(module)).isPresent();
    assumeFalse(Boolean.getBoolean("quick"), "-Dquick makes no sources and no Javadoc");
    assertThat(entries(stem + "-sources.jar")).contains(file + ".java");
    assertThat(entries(stem + "-javadoc.jar")).contains(file + ".html");
    if (!type.startsWith("internal")) {
      assertThat(entries(stem + "-javadoc.jar")).noneMatch(name -> name.contains("/internal/"));
    }
  }

  @ParameterizedTest
  @CsvSource({"mmap-objects", "runner", "harness"})
  void libraryHoldsNoClassOrServiceUnderAnothersName(String artifact) throws IOException {
    assertThat(entries("../" + artifact + "/target/" + artifact + "-" + VERSION + ".jar"))
        .filteredOn(name -> name.matches(".*\\.class|META-INF/services/.+"))
        .anyMatch(name -> name.contains("/internal/shaded/"))
        .allMatch(name -> name.matches("(META-INF/services/)?dev.ninelives.*"));
  }

  private static List<String> entries(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }

  private String run(Path in, String... line) {
    try {
      Path out = Files.createTempFile(folder, "out", "");
      Path err = Files.createTempFile(folder, "err", "");
      ProcessBuilder builder = new ProcessBuilder(line).directory(in.toFile());
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      Ninelives.Ran ran = new Ninelives.Started(process, out, err).finish().expect(0);
      assertThat(ran.err()).doesNotContainIgnoringCase("warning").doesNotContain("denied");
      return ran.out();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
