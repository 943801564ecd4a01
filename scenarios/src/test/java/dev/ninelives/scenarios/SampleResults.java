package dev.ninelives.scenarios;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results made by hand, for the tests of the reports. */
final class SampleResults {
  /** Would run, load or break something if it were not kept as text. */
  static final String MARKUP =
      "</script></title></pre><img src=x onerror=\"document.title='ran'\"><!-- ]]> &amp; {} ' é😀";

  static final Expectation PASS = new Expectation(null, false);
  static final Expectation AGREEMENT = new Expectation(Property.AGREEMENT, false);
  static final Layout LAYOUT = layout("A", "B");

  private SampleResults() {}

  static Layout layout(String... registers) {
    return new Layout(
        2,
        Stream.of(registers)
            .map(name -> new Declaration(name, ObjectType.REGISTER, Memory.EMPTY, 1, ""))
            .toList());
  }

  static Entry.ObjectStep write(int process, int object, long value, String site) {
    return new Entry.ObjectStep(process, object, Operation.WRITE, value, 0, 0, 0, site);
  }

  static Trace shortTrace() {
    return new Trace(
        LAYOUT,
        List.of(
            write(0, 0, 10, "P.java:2"),
            new Entry.Crash(0),
            write(1, 1, Long.MAX_VALUE, "P.java:3"),
            new Entry.Crash(Entry.ALL),
            write(0, 0, 30, "P.java:2"),
            new Entry.Decided(0, 30),
            new Entry.Finished(0)));
  }

  /** Event n writes n to A, except that every thousandth is a crash of p0. */
  static Trace longTrace(int events) {
    return new Trace(
        LAYOUT,
        IntStream.rangeClosed(1, events)
            .<Entry>mapToObj(
                n -> n % 1000 == 0 ? new Entry.Crash(0) : write(n % 2, 0, n, "P.java:2"))
            .toList());
  }

  static Counts counts(String strategy, Map<Counts.Spot, Counts.Hits> spots) {
    SortedMap<String, Long> outcomes = new TreeMap<>(Map.of("10 10", 250L, "20 20", 1750L));
    return new Counts(
        strategy, 1, 2000, 7, 3, 0, strategy.equals("free") ? 5 : -1, outcomes, spots, -1);
  }

  static Result passing(String name, Expectation expectation, Counts counts) {
    return result(name, expectation, List.of(), counts, LAYOUT);
  }

  static Result failing(String name, Expectation expectation, Trace trace) {
    Violation broken = new Violation(Property.AGREEMENT, "p0 decided 10, then 30");
    Path replay = Path.of("my out/agreement.yaml");
    Finding violation = new Finding(broken, trace, Finding.Standing.CONFIRMED, replay, null);
    return result(name, expectation, List.of(violation), null, trace.layout());
  }

  static Result result(
      String name,
      Expectation expectation,
      List<Finding> violations,
      Counts counts,
      Layout layout) {
    Result.About about =
        about("suite/" + name + ".yaml", name, expectation, "P.java", "one\ntwo\nthree\n");
    return new Result(
        about, "2,000 trials", violations, true, null, counts, null, layout, List.of(), 1.5);
  }

  /** A step of p0 on file 1, which writes the first bytes of {@code length}. */
  static Entry.FileStep fileStep(
      FileAction.Type type, String path, String target, long offset, long length, String data) {
    Bytes bytes = new Bytes(data.getBytes(StandardCharsets.US_ASCII));
    return new Entry.FileStep(
        0, new FileAction(type, path, target, 1, offset, length, bytes), "", "Log.java:7", 0);
  }

  /** A file workload whose audit throws after these entries, with its folder saved in a place. */
  static Result failingFiles(List<Entry> entries, Path savedFolder) {
    String cause = "IOException at Log.java:20";
    List<Entry> all = new ArrayList<>(entries);
    all.add(
        new Entry.Failed(
            1,
            "threw IOException",
            cause,
            "java.io.IOException: <b>\n\tat Log.open(Log.java:20)\n"));
    Layout layout = new Layout(1, List.of());
    Violation broken = new Violation(Property.AUDIT, "the audit threw IOException", cause);
    Finding finding =
        new Finding(broken, new Trace(layout, all), Finding.Standing.CONFIRMED, null, savedFolder);
    Map<Counts.Spot, Counts.Hits> spots =
        Map.of(
            new Counts.Spot("Log.java:7", -1, null, "write"), new Counts.Hits(90, 40),
            new Counts.Spot("Log.java:9", -1, null, "flush"), new Counts.Hits(50, 0));
    SortedMap<String, Long> outcomes = new TreeMap<>(Map.of(broken.group().label(), 3L));
    Counts counts = new Counts("explore", 1, 41, 40, 0, 40, -1, outcomes, spots, 40);
    return result("log", PASS, List.of(finding), counts, layout);
  }

  /** Has {@code text} in every place that a user can fill. */
  static Result filledWith(String text) {
    Layout layout = layout(text);
    Trace trace =
        new Trace(
            layout,
            List.of(
                new Entry.Invoked(0, text, List.of(text)),
                write(0, 0, 1, text + ":1"),
                new Entry.Returned(0, text),
                new Entry.Failed(0, text)));
    Path file = Path.of(text.replaceAll("[^ -~]", ""));
    Violation broken = new Violation(Property.WAIT_FREEDOM, text);
    Map<Counts.Spot, Counts.Hits> spots =
        Map.of(new Counts.Spot(text + ":1", 0, Operation.WRITE), new Counts.Hits(1, 1));
    return new Result(
        about(text, text, PASS, text, text),
        text,
        List.of(new Finding(broken, trace, Finding.Standing.CONFIRMED, file, file)),
        false,
        text,
        new Counts("random", 1, 1, 1, 1, 1, -1, new TreeMap<>(Map.of(text, 1L)), spots, -1),
        null,
        layout,
        List.of(text),
        0);
  }

  private static Result.About about(
      String file, String name, Expectation expectation, String sourceName, String source) {
    return new Result.About(
        file,
        name,
        Map.of(),
        expectation,
        Set.of(Property.AGREEMENT, Property.VALIDITY),
        new TreeMap<>(Map.of(sourceName, source)),
        null,
        Disk.USUAL);
  }
}
