package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Traces and results of file workloads, made by hand. */
final class FileTraces {
  private FileTraces() {}

  static Trace trace(int processes, List<Entry> entries) {
    return new Trace(new Layout(processes, List.of()), entries);
  }

  static Entry.FileStep write(int process, long offset) {
    return write(process, offset, "");
  }

  static Entry.FileStep write(int process, long offset, String thread) {
    FileAction action =
        new FileAction(FileAction.Type.WRITE, "log", "", 1, offset, 4, new Bytes(new byte[4]));
    return new Entry.FileStep(process, action, thread, "Log.java:7", 0);
  }

  /** The audit of one process throws at a line. */
  static Entry.Failed thrown(int line) {
    String site = "Log.java:" + line;
    return new Entry.Failed(
        1,
        "threw IOException: torn (" + site + ")",
        "IOException at " + site,
        "java.io.IOException: torn\n\tat org.example.Log.open(" + site + ")\n");
  }

  /** Takes entries that end in a failure of the audit. */
  static Finding finding(Entry... entries) {
    Entry.Failed failed = (Entry.Failed) entries[entries.length - 1];
    return new Finding(
        new Violation(Property.AUDIT, "the audit " + failed.how(), failed.cause()),
        trace(1, List.of(entries)),
        Finding.Standing.CONFIRMED,
        Path.of("out/a.yaml"),
        Path.of("out/a.folder"));
  }

  /** A search of 40 crash points, in 3 trials of which each finding's cause came up. */
  static Result explored(Finding... findings) {
    TreeMap<String, Long> outcomes = new TreeMap<>();
    List.of(findings).forEach(finding -> outcomes.put(finding.violation().group().label(), 3L));
    return new Result(
        new Result.About(
            "log.yaml",
            "log",
            Map.of(),
            new Expectation(null, false),
            Set.of(Property.AUDIT),
            new TreeMap<>(),
            null,
            Disk.USUAL),
        "all 40 distinct crash states",
        List.of(findings),
        true,
        null,
        new Counts("explore", 1, 41, 40, 0, 40, -1, outcomes, Map.of(), 40),
        null,
        new Layout(1, List.of()),
        List.of(),
        1);
  }
}
