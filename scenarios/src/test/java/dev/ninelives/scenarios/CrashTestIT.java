package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import dev.ninelives.harness.ScenarioFolder;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The API that tests use. The example project covers other builds and parallel execution. */
class CrashTestIT {
  private static final CrashTest KILLED_WINNER =
      CrashTest.of("tas-consensus").schedule("run p0 through T", "kill p0", "step p1", "run p0");

  /** Beside the compiled tests. */
  private static final Path OUT =
      Path.of(
              URI.create(
                  CrashTestIT.class.getProtectionDomain().getCodeSource().getLocation().toString()))
          .resolveSibling("ninelives");

  @TempDir Path folder;

  public static final class Selfish implements Consensus {
    private final Register last;

    public Selfish(Memory memory) {
      last = memory.register("L");
    }

    @Override
    public long decide(int process, long proposal) {
      last.write(proposal);
      return proposal;
    }
  }

  public static final class LossyTickets implements Workload {
    private final Register next;

    public LossyTickets(Memory memory) {
      next = memory.register("N", 0);
    }

    @Override
    public void run(Life life) {
      life.invoke("take");
      long ticket = next.read();
      next.write(ticket + 1);
      life.returns(ticket);
    }
  }

  public static final class Tickets {
    private long next;

    public long take() {
      return next++;
    }
  }

  @Test
  void passHasItsCountsAndRefusesToBeAFailure() {
    CrashResult result =
        CrashTest.of("golab-independent")
            .parameter("base", "tas")
            .parameter("f", 1)
            .proposals(7, 0)
            .independentCrashes(1)
            .trials(60)
            .run()
            .assertPasses()
            .assertAsExpected();

    assertThat(result.trials()).isEqualTo(60);
    assertThat(result.outcomes()).containsOnlyKeys("7 7", "0 0");
    assertThat(result.crashes()).isBetween(2L, 60L);
    assertThat(result.kills()).isBetween(1L, result.crashes() - 1);
    assertThat(result.violations()).isEmpty();
    assertThatThrownBy(() -> result.assertFails("agreement"))
        .hasMessageStartingWith("expected agreement to break, but the verdict is pass");
    assertThatThrownBy(() -> result.assertFails("agrement"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("agreement");
  }

  @Test
  void failureHoldsTheTraceAndACommandThatWorksAsPrinted() throws Exception {
    CrashResult result =
        CrashTest.of(Selfish.class).outputFolder(folder.resolve("it's \"out\"")).explore();

    Throwable failure = catchThrowable(result::assertPasses);
    assertThat(failure)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("expected pass, but agreement broke")
        .hasMessageContaining("L.write(20)");
    assertThatThrownBy(result::assertAsExpected).hasMessage(failure.getMessage());
    assertThatThrownBy(() -> result.assertFails("validity")).isInstanceOf(AssertionError.class);
    assertThat(result.assertFails("agreement").events()).isEqualTo(2);
    assertThat(result.assertFails("agreement").confirmed()).isTrue();
    assertThat(result.states()).isPositive();
    assertThat(replay(failure.getMessage())).contains("FAIL", "L.write(20)", "as expected");
  }

  @Test
  void unknownFailsWithItsReason() {
    CrashResult result = CrashTest.of("cas-consensus").set("limits.states", 2).explore();

    assertThat(result.verdict()).isEqualTo(CrashResult.Verdict.UNKNOWN);
    assertThat(result.reason().orElseThrow()).contains("states");
    assertThatThrownBy(result::assertPasses).hasMessageContaining(result.reason().orElseThrow());
    assertThatThrownBy(result::assertAsExpected).hasMessageContaining("the verdict is unknown");
  }

  @Test
  void workloadAndModelMayBeClasses() {
    CrashResult.Violation violation =
        CrashTest.of(LossyTickets.class)
            .model(Tickets.class)
            .independentCrashes(0)
            .explore(CrashTest.ExploreOption.NO_REPLAY)
            .assertFails("durable-linearizability");

    assertThat(violation.confirmed()).isFalse();
    assertThat(violation.trace()).contains("N.write(1)");
    assertThat(violation.replay().orElseThrow())
        .startsWith(OUT.resolve("CrashTestIT.workloadAndModelMayBeClasses"));
  }

  @Test
  void sharedConstantWritesToTheFolderOfTheTestThatRunsIt() {
    Path own = OUT.resolve("CrashTestIT.sharedConstantWritesToTheFolderOfTheTestThatRunsIt");

    CrashResult result = runInAMethodThatIsNoTest();

    assertThat(result.assertFails("agreement").replay().orElseThrow()).startsWith(own);
    assertThatThrownBy(result::assertPasses)
        .hasMessageEndingWith("report: " + own.resolve("report.html").toUri() + "#s1");
    assertThat(own.resolve("report.html"))
        .content()
        .contains("p0 decided 10, then 20", "ninelives.args run ");
  }

  private static CrashResult runInAMethodThatIsNoTest() {
    return KILLED_WINNER.run();
  }

  @Test
  void testsThatRunAtOnceKeepTheirOwnReplays() {
    CrashTest shared = KILLED_WINNER.outputFolder(folder);
    CompletableFuture<CrashResult> other =
        CompletableFuture.supplyAsync(
            shared.proposals(1, 2)::run, task -> new Thread(task).start());

    CrashResult.Violation mine = shared.run().assertFails("agreement");
    CrashResult.Violation theirs = other.join().assertFails("agreement");

    assertThat(mine.replay().orElseThrow()).content().contains("decided 10, then 20");
    assertThat(theirs.replay().orElseThrow()).content().contains("decided 1, then 2");
    assertThat(folder.resolve("report.html")).content().contains("10, then 20", "1, then 2<");
  }

  @Test
  void badInputNamesTheLineThatGaveIt() {
    int line = new Throwable().getStackTrace()[0].getLineNumber() + 1;
    CrashTest bad = CrashTest.of(Selfish.class).strategy("swep");

    assertThatThrownBy(bad::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("CrashTestIT.java:" + line + ": unknown strategy 'swep'");
    assertThatThrownBy(CrashTest.of(String.class)::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("java.lang.String");
    assertThatThrownBy(CrashTest.fromFile(folder.resolve("gone.yaml"))::run)
        .hasMessageContaining("no such file");
    assertThatThrownBy(ScenarioFolder.of(folder)::run).hasMessageContaining("no scenario file");
  }

  @Test
  void listsAreRunThroughTheirCombinations() {
    CrashTest both = KILLED_WINNER.set("processes", "[2]").set("seed", "[4, 5]");

    assertThatThrownBy(both::run).hasMessageContaining("2 combinations");
    assertThat(both.combinations()).hasSize(2);
    assertThat(both.combinations().get(1).run().json()).contains("seed=5");
  }

  @Test
  void folderGivesOneTestForEachFile() throws Throwable {
    Ninelives files = new Ninelives(folder);
    files.write("s/a.yaml", "protocol: tas-consensus\nexpect: agreement\n");
    files.write("s/b.yaml", "protocl: tas-consensus\n");
    files.write("s/deep/c.yaml", "protocol: tas-consensus\ncrashes: {budget: [0, 1]}\n");

    List<DynamicTest> tests =
        ScenarioFolder.of(folder.resolve("s")).with(test -> test.proposals(3, 4)).explore();

    assertThat(tests)
        .extracting(DynamicTest::getDisplayName)
        .containsExactly("a.yaml", "b.yaml", "deep/c.yaml");
    tests.get(0).getExecutable().execute();
    assertThatThrownBy(tests.get(1).getExecutable()::execute)
        .hasMessageContaining("b.yaml:1: unknown key 'protocl'");
    assertThatThrownBy(tests.get(2).getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("c [crashes.budget=1]", "A[0].write(3)")
        .hasMessageNotContaining("budget=0");
  }

  /** What a test does, as a program that another class loader can start. */
  public static final class Standalone {
    public static void main(String[] arguments) {
      System.out.println(CrashTest.of(Selfish.class).schedule().run());
    }
  }

  /** Starts a program in a class loader that no system property describes, as some runners do. */
  public static final class Isolated {
    public static void main(String[] paths) throws Exception {
      URL[] urls = new URL[paths.length - 1];
      for (int i = 1; i < paths.length; i++) {
        urls[i - 1] = Path.of(paths[i]).toUri().toURL();
      }
      new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())
          .loadClass(paths[0])
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "manifest", "loader"})
  void findsClassesOnAnIdeClassPathAndLoadsNoHeavyLibrary(String style) throws Exception {
    Path classes =
        Path.of(Selfish.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> entries = new ArrayList<>(List.of(classes.toString()));
    try (Stream<Path> jars = Files.list(Ninelives.HOME.resolve("lib"))) {
      jars.forEach(jar -> entries.add(jar.toString()));
    }
    Path pathing = folder.resolve("classpath.jar");
    String main = Standalone.class.getName();
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xlog:class+load:file=loaded.txt", "-Dninelives.out=results", "-cp"));
    switch (style) {
      case "plain" -> line.addAll(List.of(String.join(File.pathSeparator, entries), main));
      case "manifest" -> line.addAll(List.of(pathingJar(pathing, entries), main));
      default -> {
        line.addAll(List.of(classes.toString(), Isolated.class.getName(), main));
        line.addAll(entries);
      }
    }

    String report = output(line);
    Files.deleteIfExists(pathing);

    assertThat(report).startsWith("FAIL  Selfish  agreement").contains("/results/");
    assertThat(Files.readString(folder.resolve("loaded.txt")))
        .contains("CrashResult")
        .doesNotContain(".openhft.", " org.testcontainers.", " com.github.docker", " org.slf4j.");
    assertThat(replay(report)).contains("L.write(20)", "as expected");
  }

  private static String pathingJar(Path jar, List<String> entries) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            entries.stream()
                .map(e -> Path.of(e).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar.toString();
  }

  private String replay(String report) throws IOException {
    Matcher again = Pattern.compile("again: (.*)").matcher(report);
    assertThat(again.find()).as(report).isTrue();
    return output(List.of("sh", "-c", again.group(1)));
  }

  private String output(List<String> line) throws IOException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    return new Ninelives.Started(process, out, err).finish().expect(0).out();
  }
}
