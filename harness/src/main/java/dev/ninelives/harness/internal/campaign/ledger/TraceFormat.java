package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.JsonTree;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Layouts and traces inside a ledger. Each object and each entry is an array. */
final class TraceFormat {
  private TraceFormat() {}

  static Object write(Layout layout) {
    return JsonTree.fields(
        "processes",
        layout.processes(),
        "objects",
        layout.objects().stream()
            .map(
                o ->
                    List.of(
                        o.name(),
                        o.type().name(),
                        o.initial(),
                        o.capacity(),
                        o.consensus(),
                        o.contents()))
            .toList());
  }

  static Layout readLayout(JsonTree tree) {
    return new Layout(
        tree.get("processes").integer(),
        tree.get("objects")
            .list(
                o ->
                    new Declaration(
                        o.get(0).text(),
                        o.get(1).constant(ObjectType.class),
                        o.get(2).number(),
                        o.get(3).integer(),
                        o.get(4).text(),
                        o.get(5).list(JsonTree::number))));
  }

  static Object write(Trace trace) {
    return JsonTree.fields(
        "loopStart",
        trace.loopStart(),
        "entries",
        trace.entries().stream().map(TraceFormat::write).toList());
  }

  private static List<@Nullable Object> write(Entry entry) {
    List<@Nullable Object> row =
        new ArrayList<>(List.of(entry.getClass().getSimpleName(), entry.process()));
    if (entry instanceof Entry.Step step) {
      row.addAll(
          List.of(
              step.object(),
              step.operation().name(),
              step.a(),
              step.b(),
              step.c(),
              step.response(),
              step.site()));
    } else if (entry instanceof Entry.Decided decided) {
      row.add(decided.value());
    } else if (entry instanceof Entry.Invoked invoked) {
      row.addAll(List.of(invoked.operation(), invoked.arguments()));
    } else if (entry instanceof Entry.Returned returned) {
      row.add(returned.result());
    } else if (entry instanceof Entry.Failed failed) {
      row.add(failed.how());
    }
    return row;
  }

  static Trace readTrace(JsonTree tree, Layout layout) {
    return new Trace(
        layout, tree.get("entries").list(TraceFormat::readEntry), tree.get("loopStart").integer());
  }

  private static Entry readEntry(JsonTree row) {
    int process = row.get(1).integer();
    return switch (row.get(0).text()) {
      case "Step" ->
          new Entry.Step(
              process,
              row.get(2).integer(),
              row.get(3).constant(Operation.class),
              row.get(4).number(),
              row.get(5).number(),
              row.get(6).number(),
              row.get(7).number(),
              row.get(8).text());
      case "Crash" -> new Entry.Crash(process);
      case "Decided" -> new Entry.Decided(process, row.get(2).number());
      case "Invoked" ->
          new Entry.Invoked(
              process,
              row.get(2).text(),
              row.get(3).list(Function.identity()).stream().map(JsonTree::value).toList());
      case "Returned" -> new Entry.Returned(process, row.get(2).value());
      case "Entered" -> new Entry.Entered(process);
      case "Finished" -> new Entry.Finished(process);
      case "Failed" -> new Entry.Failed(process, row.get(2).text());
      default -> throw new JsonTree.Malformed("it has an unknown entry, " + row.get(0).text());
    };
  }
}
