package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.report.CommandText;
import dev.ninelives.harness.internal.report.Reports;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A test's output folder, and its HTML report. Tests that write to one folder share one of these,
 * so that none overwrites another's files, and the report has the results of all.
 */
final class TestOutput {
  private static final Map<Path, TestOutput> BY_ROOT = new HashMap<>();

  private final OutputFolder folder;
  private final List<Result> results = new ArrayList<>();
  private final IdentityHashMap<Result, CommandText> commands = new IdentityHashMap<>();

  private TestOutput(OutputFolder folder) {
    this.folder = folder;
  }

  static synchronized TestOutput at(Path root) {
    TestOutput output = BY_ROOT.get(root);
    if (output == null || !Files.isDirectory(root)) {
      try {
        output = new TestOutput(new OutputFolder(root));
      } catch (BadInputException e) {
        throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^--out ", ""));
      }
      BY_ROOT.put(root, output);
    }
    return output;
  }

  OutputFolder folder() {
    return folder;
  }

  /** Adds a result to the report, and returns where that is, or why it could not be written. */
  synchronized String report(Result result, CommandText command) {
    results.add(result);
    commands.put(result, command);
    try {
      return Reports.writeHtml(results, folder, one -> commands.getOrDefault(one, command)).toUri()
          + "#s"
          + results.size();
    } catch (InconclusiveException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
