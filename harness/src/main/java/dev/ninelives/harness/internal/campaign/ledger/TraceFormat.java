package dev.ninelives.harness.internal.campaign.ledger;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.JsonTree;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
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
      case FILE_STEP -> "FileStep";
      case WAIT_STEP -> "WaitStep";
      case ACKNOWLEDGED -> "Acknowledged";
      case TIME -> "Time";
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
          case FILE_STEP -> fields((Entry.FileStep) entry);
          case WAIT_STEP -> fields((Entry.WaitStep) entry);
          case ACKNOWLEDGED -> List.of(((Entry.Acknowledged) entry).value());
          case TIME -> List.of(((Entry.Time) entry).nanos());
          case FAILED -> fields((Entry.Failed) entry);
          case CRASH -> {
            Loss loss = ((Entry.Crash) entry).loss();
            yield loss == null ? List.of() : List.of(write(loss));
          }
          case ENTERED, FINISHED -> List.of();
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

  private static List<Object> fields(Entry.FileStep step) {
    FileAction action = step.action();
    return List.of(
        action.type().name(),
        action.path(),
        action.target(),
        action.file(),
        action.offset(),
        action.length(),
        Base64.getEncoder().encodeToString(action.data().array()),
        step.thread(),
        step.site(),
        step.callers());
  }

  private static List<Object> fields(Entry.WaitStep step) {
    return List.of(step.state().name(), step.untilNanos(), step.path(), step.offset(), step.site());
  }

  private static List<Object> fields(Entry.Failed failed) {
    return List.of(failed.how(), failed.cause(), failed.stackTrace());
  }

  static Object write(Loss loss) {
    return loss.parts().stream().map(part -> List.of(part.event(), part.block())).toList();
  }

  static Loss readLoss(JsonTree tree) {
    return new Loss(tree.list(part -> new Loss.Part(part.get(0).integer(), part.get(1).number())));
  }

  private static FileAction readAction(JsonTree row) {
    return new FileAction(
        row.get(2).constant(FileAction.Type.class),
        row.get(3).text(),
        row.get(4).text(),
        row.get(5).number(),
        row.get(6).number(),
        row.get(7).number(),
        new Bytes(Base64.getDecoder().decode(row.get(8).text())));
  }

  static Trace readTrace(JsonTree tree, Layout layout) {
    return new Trace(
        layout, tree.get("entries").list(TraceFormat::readEntry), tree.get("loopStart").integer());
  }

  private static Entry readEntry(JsonTree row) {
    int process = row.get(1).integer();
    int fields = row.list(Function.identity()).size();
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
      case FILE_STEP ->
          new Entry.FileStep(
              process,
              readAction(row),
              row.get(9).text(),
              row.get(10).text(),
              row.get(11).integer());
      case WAIT_STEP ->
          new Entry.WaitStep(
              process,
              row.get(2).constant(Entry.WaitStep.State.class),
              row.get(3).number(),
              row.get(4).text(),
              row.get(5).number(),
              row.get(6).text());
      case ACKNOWLEDGED -> new Entry.Acknowledged(process, requireNonNull(row.get(2).value()));
      case CRASH -> new Entry.Crash(process, fields > 2 ? readLoss(row.get(2)) : null);
      case DECIDED -> new Entry.Decided(process, row.get(2).number());
      case INVOKED ->
          new Entry.Invoked(
              process,
              row.get(2).text(),
              row.get(3).list(Function.identity()).stream().map(JsonTree::value).toList());
      case RETURNED -> new Entry.Returned(process, row.get(2).value());
      case TIME -> new Entry.Time(process, row.get(2).number());
      case ENTERED -> new Entry.Entered(process);
      case FINISHED -> new Entry.Finished(process);
      case FAILED ->
          fields > 3
              ? new Entry.Failed(process, row.get(2).text(), row.get(3).text(), row.get(4).text())
              : new Entry.Failed(process, row.get(2).text());
    };
  }
}
