package dev.ninelives.harness.internal.explore.child;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** What the harness and the explorer's JVM tell each other. */
public final class Messages {
  private static final Property[] PROPERTIES = Property.values();

  /** What the harness wants beside the findings. */
  public enum Task {
    VERDICT,
    COVER,
    GRAPH
  }

  /** What a message from the child holds. */
  public enum Kind {
    /** A line on the work so far, and the findings that stand if no more comes. */
    STATUS,
    BAD_INPUT,
    FINDINGS,
    /** A part of what the task yields. These follow the findings, if those are complete. */
    PART,
    END
  }

  private Messages() {}

  public static Encoder job(Task task, Job job) {
    Encoder out = new Encoder().constant(task).subject(job.subject()).shape(job.shape());
    properties(out, job.properties());
    out.value(job.model());
    CrashModel crashes = job.crashes();
    out.constant(crashes.kind()).integer(crashes.budget()).flag(crashes.firstAccess());
    out.values(crashes.victims().stream().map(Long::valueOf).toList()).flag(crashes.restart());
    Job.Limits limits = job.limits();
    out.number(limits.states()).number(Double.doubleToLongBits(limits.seconds()));
    out.number(limits.memoryBytes()).integer(limits.silenceSeconds());
    properties(out, job.goal().anyOf());
    return out;
  }

  static Job job(Decoder in) throws IOException {
    return new Job(
        in.subject(),
        in.shape(),
        properties(in),
        (String) in.value(),
        new CrashModel(
            in.constant(CrashModel.Kind.values()),
            in.integer(),
            in.flag(),
            in.values().stream().map(victim -> ((Long) requireNonNull(victim)).intValue()).toList(),
            in.flag(),
            Disk.USUAL),
        new Job.Limits(
            in.number(), Double.longBitsToDouble(in.number()), in.number(), in.integer()),
        new Job.Goal(properties(in)),
        List.of());
  }

  static Encoder findings(SearchResult findings) {
    return findings(new Encoder().constant(Kind.FINDINGS), findings);
  }

  static Encoder status(String line, SearchResult soFar) {
    return findings(new Encoder().constant(Kind.STATUS).text(line), soFar);
  }

  private static Encoder findings(Encoder out, SearchResult findings) {
    out.integer(findings.violations().size());
    for (SearchResult.Counterexample found : findings.violations()) {
      out.constant(found.violation().property()).text(found.violation().message());
      trace(out, found.trace());
    }
    out.number(findings.states()).flag(findings.complete()).value(findings.cutShort());
    out.integer(findings.depth()).integer(findings.mostSteps().orElse(-1));
    return out.texts(findings.notes());
  }

  public static SearchResult findings(Decoder in, Layout layout) throws IOException {
    List<SearchResult.Counterexample> violations = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      Violation violation = new Violation(in.constant(PROPERTIES), in.text());
      violations.add(new SearchResult.Counterexample(violation, trace(in, layout)));
    }
    return new SearchResult(
        in.number(),
        violations,
        in.flag(),
        (String) in.value(),
        in.integer(),
        ifNotNegative(in.integer()),
        in.texts());
  }

  public static void trace(Encoder out, Trace trace) {
    out.integer(trace.entries().size());
    for (Entry entry : trace.entries()) {
      out.entry(entry);
    }
    out.integer(trace.loopStart());
  }

  public static Trace trace(Decoder in, Layout layout) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      entries.add(in.entry());
    }
    return new Trace(layout, entries, in.integer());
  }

  private static OptionalInt ifNotNegative(int number) {
    return number < 0 ? OptionalInt.empty() : OptionalInt.of(number);
  }

  private static void properties(Encoder out, Set<Property> properties) {
    for (Property property : PROPERTIES) {
      out.flag(properties.contains(property));
    }
  }

  private static Set<Property> properties(Decoder in) throws IOException {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    for (Property property : PROPERTIES) {
      if (in.flag()) {
        properties.add(property);
      }
    }
    return properties;
  }
}
