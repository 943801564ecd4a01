package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.report.TextReport;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.run.TestBed;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Takes a test's scenarios to their results, on a {@link TestBed} that no other test shares. */
public final class TestRunner {
  /** Tests that write to one folder share its list of names, so none overwrites another's files. */
  private static final Map<Path, OutputFolder> FOLDERS = new HashMap<>();

  private TestRunner() {}

  /** A result, and its report with commands that work in the user's build. */
  public record Examined(Result result, String report) {}

  public static List<Examined> examine(List<Scenario> scenarios, Engine engine, Path out) {
    return refusing(() -> examine(scenarios, engine, folderAt(out.toAbsolutePath().normalize())));
  }

  /** Does some work, and throws bad input as the exception that the public API promises. */
  public static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(Text.printableLines(String.valueOf(e.getMessage())), e);
    }
  }

  private static List<Examined> examine(List<Scenario> scenarios, Engine engine, OutputFolder out) {
    List<Examined> examined = new ArrayList<>();
    try (WorkFolder folder = new WorkFolder();
        TestBed testBed = new TestBed(folder, new Sources(folder))) {
      for (Scenario scenario : scenarios) {
        Result result;
        try {
          result = testBed.examine(testBed.prepare(scenario, engine), engine, out, Progress.NONE);
        } catch (InconclusiveException e) {
          result = TestBed.unknown(scenario, e);
        }
        examined.add(reported(scenario, result));
      }
    } catch (InconclusiveException e) {
      // The test bed could not be set up, or could not be cleared away.
      return scenarios.stream().map(one -> reported(one, TestBed.unknown(one, e))).toList();
    }
    return examined;
  }

  private static Examined reported(Scenario scenario, Result result) {
    String command = ReplayCommand.of(result, scenario.code().classPath());
    return new Examined(result, TextReport.of(result, command));
  }

  private static synchronized OutputFolder folderAt(Path root) {
    OutputFolder folder = FOLDERS.get(root);
    if (folder == null || !Files.isDirectory(root)) {
      folder = new OutputFolder(root, root.toString());
      FOLDERS.put(root, folder);
    }
    return folder;
  }
}
