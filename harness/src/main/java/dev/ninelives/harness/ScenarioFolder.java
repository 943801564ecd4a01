package dev.ninelives.harness;

import dev.ninelives.harness.internal.junit.CheckReturnValue;
import dev.ninelives.harness.internal.junit.TestRunner;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;

/**
 * The scenario files under a folder, as one Jupiter test each.
 *
 * <pre>
 * &#64;TestFactory
 * List&lt;DynamicTest&gt; scenarios() {
 *   return ScenarioFolder.of(Path.of("src/test/scenarios")).run();
 * }
 * </pre>
 *
 * <p>A test passes if each combination of its file ends as its {@code expect} says. A file that
 * cannot be read fails its own test only. This is the one class that needs JUnit, 5 or 6.
 */
@CheckReturnValue
public final class ScenarioFolder {
  private final Path folder;
  private final Function<CrashTest, CrashTest> change;

  private ScenarioFolder(Path folder, Function<CrashTest, CrashTest> change) {
    this.folder = folder;
    this.change = change;
  }

  /** Takes a folder, which is searched with its subfolders, or one file. */
  public static ScenarioFolder of(Path folder) {
    return new ScenarioFolder(folder, test -> test);
  }

  /** Changes each scenario before it runs, as in {@code with(test -> test.trials(100))}. */
  public ScenarioFolder with(UnaryOperator<CrashTest> change) {
    return new ScenarioFolder(folder, this.change.andThen(change));
  }

  /**
   * Returns tests that run the files on real processes.
   *
   * @throws IllegalArgumentException if the folder is missing, or holds no scenario file
   */
  public List<DynamicTest> run() {
    return tests(new Engine.Run());
  }

  /**
   * Returns tests that check every execution of the files.
   *
   * @throws IllegalArgumentException if the folder is missing, or holds no scenario file
   */
  public List<DynamicTest> explore() {
    return tests(new Engine.Explore(false, true));
  }

  private List<DynamicTest> tests(Engine engine) {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : TestRunner.refusing(() -> ScenarioFiles.find(folder))) {
      CrashTest test = change.apply(CrashTest.fromFile(file));
      String name = (file.equals(folder) ? file.getFileName() : folder.relativize(file)).toString();
      tests.add(
          DynamicTest.dynamicTest(name, file.toUri(), () -> assertAsExpected(test.all(engine))));
    }
    return tests;
  }

  private static void assertAsExpected(List<CrashResult> results) {
    List<String> misses = new ArrayList<>();
    for (CrashResult result : results) {
      try {
        result.assertAsExpected();
      } catch (AssertionError miss) {
        misses.add(String.valueOf(miss.getMessage()));
      }
    }
    if (!misses.isEmpty()) {
      throw new AssertionError(String.join("\n\n", misses));
    }
  }
}
