package dev.ninelives.harness.internal.campaign.ledger;

import dev.ninelives.harness.internal.base.JsonTree;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

  private static String nameOf(Entry.Kind kind) {
    return switch (kind) {
      case OBJECT_STEP -> "Step";
      case CRASH -> "Crash";
      case DECIDED -> "Decided";
      case INVOKED -> "Invoked";
      case RETURNED -> "Returned";
      case ENTERED -> "Entered";
      case FINISHED -> "Finished";
      case FAILED -> "Failed";
    };
  }

  private static List<@Nullable Object> write(Entry entry) {
    List<@Nullable Object> row = new ArrayList<>(List.of(nameOf(entry.kind()), entry.process()));
    row.addAll(
        switch (entry.kind()) {
          case OBJECT_STEP -> fields((Entry.ObjectStep) entry);
          case DECIDED -> List.of(((Entry.Decided) entry).value());
          case INVOKED ->
              List.of(((Entry.Invoked) entry).operation(), ((Entry.Invoked) entry).arguments());
          case RETURNED -> Collections.singletonList(((Entry.Returned) entry).result());
          case FAILED -> List.of(((Entry.Failed) entry).how());
          case CRASH, ENTERED, FINISHED -> List.of();
        });
    return row;
  }

  private static List<Object> fields(Entry.ObjectStep step) {
    return List.of(
        step.object(),
        step.operation().name(),
        step.a(),
        step.b(),
        step.c(),
        step.response(),
        step.site());
  }

  static Trace readTrace(JsonTree tree, Layout layout) {
    return new Trace(
        layout, tree.get("entries").list(TraceFormat::readEntry), tree.get("loopStart").integer());
  }

  private static Entry readEntry(JsonTree row) {
    int process = row.get(1).integer();
    String name = row.get(0).text();
    Entry.Kind kind =
        Arrays.stream(Entry.Kind.values())
            .filter(one -> nameOf(one).equals(name))
            .findFirst()
            .orElseThrow(() -> new JsonTree.Malformed("it has an unknown entry, " + name));
    return switch (kind) {
      case OBJECT_STEP ->
          new Entry.ObjectStep(
              process,
              row.get(2).integer(),
              row.get(3).constant(Operation.class),
              row.get(4).number(),
              row.get(5).number(),
              row.get(6).number(),
              row.get(7).number(),
              row.get(8).text());
      case CRASH -> new Entry.Crash(process);
      case DECIDED -> new Entry.Decided(process, row.get(2).number());
      case INVOKED ->
          new Entry.Invoked(
              process,
              row.get(2).text(),
              row.get(3).list(Function.identity()).stream().map(JsonTree::value).toList());
      case RETURNED -> new Entry.Returned(process, row.get(2).value());
      case ENTERED -> new Entry.Entered(process);
      case FINISHED -> new Entry.Finished(process);
      case FAILED -> new Entry.Failed(process, row.get(2).text());
    };
  }
}
