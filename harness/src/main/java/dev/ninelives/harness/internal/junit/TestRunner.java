package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.base.Wrapping;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.report.CommandText;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.run.TestBed;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Takes a test's scenarios to their results, on a {@link TestBed} that no other test shares. */
public final class TestRunner {
  private TestRunner() {}

  /**
   * A result, and its reports with commands that work in the user's build.
   *
   * @param page where the HTML report shows it
   */
  public record Examined(Result result, String report, String page) {}

  public static List<Examined> examine(List<Scenario> scenarios, Engine engine, Path out) {
    return refusing(
        () -> examine(scenarios, engine, TestOutput.at(out.toAbsolutePath().normalize())));
  }

  /** Does some work, and throws bad input as the exception that the public API promises. */
  public static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(Text.printableLines(String.valueOf(e.getMessage())), e);
    }
  }

  private static List<Examined> examine(List<Scenario> scenarios, Engine engine, TestOutput out) {
    List<Examined> examined = new ArrayList<>();
    try (WorkFolder folder = new WorkFolder();
        TestBed testBed = new TestBed(folder, new Sources(folder))) {
      for (Scenario scenario : scenarios) {
        Result result;
        try {
          result =
              testBed.examine(
                  testBed.prepare(scenario, engine), engine, out.folder(), Progress.NONE);
        } catch (InconclusiveException e) {
          result = TestBed.unknown(scenario, e);
        }
        examined.add(reported(scenario, result, out));
      }
    } catch (InconclusiveException e) {
      // The test bed could not be set up, or could not be cleared away.
      return scenarios.stream().map(one -> reported(one, TestBed.unknown(one, e), out)).toList();
    }
    return examined;
  }

  private static Examined reported(Scenario scenario, Result result, TestOutput out) {
    CommandText command = ReplayCommand.of(result, scenario.code().ownClassPath());
    return new Examined(
        result, TextReport.of(result, command, Wrapping.UNLIMITED), out.report(result, command));
  }
}
