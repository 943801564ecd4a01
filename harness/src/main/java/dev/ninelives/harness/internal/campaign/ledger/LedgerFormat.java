package dev.ninelives.harness.internal.campaign.ledger;

import static dev.ninelives.harness.internal.base.JsonTree.fields;
import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.JsonTree;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.report.result.Counts;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.scenario.Expectation;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A ledger as JSON, format version 2: the version, the content, and a digest of the content. Paths
 * are kept relative to the ledger's folder, which may be moved. Version 1 lacks some fields, which
 * then read as null.
 */
final class LedgerFormat {
  static final int MAX_BYTES = 256 << 20;

  private static final int VERSION = 2;
  private static final String FOLDER = "{folder}/";

  private final Path folder;

  LedgerFormat(Path folder) {
    this.folder = folder;
  }

  String write(Ledger ledger) {
    Object content =
        fields(
            "fingerprint", ledger.fingerprint(),
            "shard", List.of(ledger.share().number(), ledger.share().count()),
            "roll",
                List.of(
                    ledger.position().command(),
                    ledger.position().position(),
                    ledger.position().size()),
            "unitsDone", ledger.unitsDone(),
            "percentDone", ledger.percentDone(),
            "scope", ledger.scope(),
            "files", ledger.files(),
            "result", write(ledger.result()),
            "suspects",
                ledger.counterexamples().values().stream().map(LedgerFormat::write).toList());
    return JsonLine.of(
            json -> {
              json.writeNumberField("version", VERSION);
              json.writeStringField("digest", digest(content));
              json.writeFieldName("campaign");
              JsonTree.write(content, json);
            })
        + "\n";
  }

  private Object write(Result result) {
    Result.About about = result.about();
    Property expected = about.expectation().property();
    return fields(
        "file", about.file(),
        "name", about.name(),
        "combination", about.combination(),
        "expect", expected == null ? null : expected.name(),
        "only", about.expectation().only(),
        "properties", about.properties().stream().map(Property::name).toList(),
        "sources", about.sources(),
        "image", about.image(),
        "disk",
            List.of(
                about.disk().fileSystem().name(),
                about.disk().blockBytes(),
                about.disk().statesPerPoint()),
        "covered", result.covered(),
        "complete", result.complete(),
        "reason", result.reason(),
        "notes", result.notes().stream().map(note -> note.replace(folder + "/", FOLDER)).toList(),
        "milliseconds", Math.round(result.seconds() * 1000),
        "layout", TraceFormat.write(requireNonNull(result.layout())),
        "counts", result.counts() == null ? null : write(result.counts()),
        "violations", result.violations().stream().map(LedgerFormat::write).toList());
  }

  private static Object write(Counts counts) {
    List<Object> spots = new ArrayList<>();
    counts
        .spots()
        .forEach(
            (spot, hits) ->
                spots.add(
                    List.of(
                        spot.site(),
                        spot.object(),
                        spot.operation() == null ? "" : spot.operation().name(),
                        hits.steps(),
                        hits.crashes(),
                        spot.fileAction())));
    return fields(
        "strategy",
        counts.strategy(),
        "seed",
        counts.seed(),
        "trials",
        counts.trials(),
        "crashes",
        counts.crashes(),
        "kills",
        counts.kills(),
        "fullBudget",
        counts.fullBudget(),
        "crashesInside",
        counts.crashesInside(),
        "crashPoints",
        counts.crashPoints(),
        "outcomes",
        counts.outcomes(),
        "spots",
        spots);
  }

  private static Object write(Finding finding) {
    Map<String, @Nullable Object> map = write(finding.violation(), finding.trace());
    map.put("standing", finding.standing().name());
    map.put(
        "replay", finding.replay() == null ? null : String.valueOf(finding.replay().getFileName()));
    map.put(
        "region", finding.region() == null ? null : String.valueOf(finding.region().getFileName()));
    return map;
  }

  private static Object write(Counterexample counterexample) {
    Map<String, @Nullable Object> map = write(counterexample.violation(), counterexample.trace());
    map.put(
        "schedule",
        counterexample.script().lines().stream()
            .map(
                line ->
                    line.loss() == null
                        ? List.of(line.verb().name(), line.process(), line.count())
                        : List.of(
                            line.verb().name(),
                            line.process(),
                            line.count(),
                            TraceFormat.write(line.loss())))
            .toList());
    return map;
  }

  private static Map<String, @Nullable Object> write(Violation violation, Trace trace) {
    return fields(
        "property",
        violation.property().name(),
        "message",
        violation.message(),
        "cause",
        violation.cause(),
        "trace",
        TraceFormat.write(trace));
  }

  Ledger read(JsonTree root) {
    long version = root.get("version").number();
    if (version < 1 || version > VERSION) {
      throw new JsonTree.Malformed(
          "it has format version " + version + ", and this release reads 1 to " + VERSION);
    }
    JsonTree tree = root.get("campaign");
    ShardNumber share =
        new ShardNumber(tree.get("shard").get(0).integer(), tree.get("shard").get(1).integer());
    if (!digest(tree.value()).equals(root.get("digest").text()) || !share.isValid()) {
      throw new JsonTree.Malformed("it was changed after it was written");
    }
    Layout layout = TraceFormat.readLayout(tree.get("result").get("layout"));
    Map<Violation.Group, Counterexample> counterexamples = new TreeMap<>();
    tree.get("suspects")
        .list(one -> counterexample(one, layout))
        .forEach(one -> counterexamples.put(one.violation().group(), one));
    JsonTree position = tree.get("roll");
    Map<String, String> files = tree.get("files").map(JsonTree::text);
    files.keySet().forEach(this::inFolder);
    return new Ledger(
        tree.get("fingerprint").text(),
        share,
        new SuitePosition(
            position.get(0).text(), position.get(1).integer(), position.get(2).integer()),
        tree.get("unitsDone").number(),
        tree.get("percentDone").isNull() ? 0 : tree.get("percentDone").integer(),
        tree.get("scope").text(),
        result(tree.get("result"), layout),
        counterexamples,
        files);
  }

  private Result result(JsonTree tree, Layout layout) {
    Property expected =
        tree.get("expect").isNull() ? null : tree.get("expect").constant(Property.class);
    return new Result(
        new Result.About(
            tree.get("file").text(),
            tree.get("name").text(),
            tree.get("combination").map(JsonTree::text),
            new Expectation(expected, tree.get("only").flag()),
            new TreeSet<>(tree.get("properties").list(one -> one.constant(Property.class))),
            new TreeMap<>(tree.get("sources").map(JsonTree::text)),
            tree.get("image").isNull() ? null : tree.get("image").text(),
            disk(tree.get("disk"))),
        tree.get("covered").text(),
        tree.get("violations").list(one -> finding(one, layout)),
        tree.get("complete").flag(),
        tree.get("reason").isNull() ? null : tree.get("reason").text(),
        tree.get("counts").isNull() ? null : counts(tree.get("counts")),
        null,
        layout,
        tree.get("notes").list(note -> note.text().replace(FOLDER, folder + "/")),
        tree.get("milliseconds").number() / 1000.0);
  }

  /** The ledgers of the first release name none. */
  private static Disk disk(JsonTree tree) {
    return tree.isNull()
        ? Disk.USUAL
        : new Disk(
            tree.get(0).constant(Disk.FileSystem.class),
            tree.get(1).integer(),
            tree.get(2).integer());
  }

  private static Counts counts(JsonTree tree) {
    Map<Counts.Spot, Counts.Hits> spots = new HashMap<>();
    for (JsonTree row : tree.get("spots").list(Function.identity())) {
      spots.put(
          new Counts.Spot(
              row.get(0).text(),
              row.get(1).integer(),
              row.get(2).text().isEmpty() ? null : row.get(2).constant(Operation.class),
              row.get(2).text().isEmpty() ? row.get(5).text() : ""),
          new Counts.Hits(row.get(3).number(), row.get(4).number()));
    }
    return new Counts(
        tree.get("strategy").text(),
        tree.get("seed").number(),
        tree.get("trials").number(),
        tree.get("crashes").number(),
        tree.get("kills").number(),
        tree.get("fullBudget").number(),
        tree.get("crashesInside").number(),
        new TreeMap<>(tree.get("outcomes").map(JsonTree::number)),
        spots,
        !tree.get("crashPoints").isNull() ? tree.get("crashPoints").number() : -1);
  }

  private Finding finding(JsonTree tree, Layout layout) {
    return new Finding(
        violation(tree),
        TraceFormat.readTrace(tree.get("trace"), layout),
        tree.get("standing").constant(Finding.Standing.class),
        tree.get("replay").isNull() ? null : inFolder(tree.get("replay").text()),
        tree.get("region").isNull() ? null : inFolder(tree.get("region").text()));
  }

  private static Counterexample counterexample(JsonTree tree, Layout layout) {
    List<Line> lines =
        tree.get("schedule")
            .list(
                row ->
                    row.list(Function.identity()).size() > 3
                        ? Line.of(new Entry.Crash(Entry.ALL, TraceFormat.readLoss(row.get(3))))
                        : Line.of(
                            row.get(0).constant(Line.Verb.class),
                            row.get(1).integer(),
                            row.get(2).integer()));
    return new Counterexample(
        violation(tree),
        TraceFormat.readTrace(tree.get("trace"), layout),
        new Script(lines, List.of()));
  }

  private static Violation violation(JsonTree tree) {
    return new Violation(
        tree.get("property").constant(Property.class),
        tree.get("message").text(),
        !tree.get("cause").isNull() ? tree.get("cause").text() : "");
  }

  private Path inFolder(String name) {
    if (!name.matches("\\w[\\w.-]*")) {
      throw new JsonTree.Malformed("it names a file outside its folder");
    }
    return folder.resolve(name);
  }

  private static String digest(@Nullable Object content) {
    return Digests.of(
        JsonLine.of(
            json -> {
              json.writeFieldName("campaign");
              JsonTree.write(content, json);
            }));
  }
}
