package dev.ninelives.harness.internal.explore;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.capture.Fingerprinter;
import dev.ninelives.harness.internal.explore.child.ExplorerMain;
import dev.ninelives.harness.internal.explore.child.Messages;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.wire.Decoder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The harness's end of one job in a child JVM. Whatever goes wrong is an {@link
 * InconclusiveException}.
 */
public final class ExplorerJvm implements AutoCloseable {
  /** The child reports five times a second, unless it is collecting garbage or has stopped. */
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

  /** A JVM does not start in much less. */
  private static final long LEAST_HEAP_BYTES = 16 << 20;

  private static final Messages.Kind[] KINDS = Messages.Kind.values();

  private final WorkFolder folder = new WorkFolder();
  private final Backend backend = new LocalBackend();
  private final Job job;
  private final Messages.Task task;
  private final Progress progress;
  private final ChildJvm child;
  private SearchResult soFar = SearchResult.nothing("it has not started");

  /** Starts the child. */
  public ExplorerJvm(Messages.Task task, Job job, Progress progress) {
    this.job = job;
    this.task = task;
    this.progress = progress;
    try {
      child = new ChildJvm(backend, folder, command(job));
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Hands over the job, and waits for what was found. */
  public SearchResult findings() {
    child.send(Messages.job(task, job));
    try {
      return Messages.findings(requireNonNull(nextPart()), job.shape().layout());
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the explorer's answer", e);
    }
  }

  /** Returns what the child had found when it last reported. */
  SearchResult soFar() {
    return soFar;
  }

  /** As {@link #findings}, for a task that needs the whole graph. */
  public SearchResult completeFindings() {
    SearchResult findings = findings();
    if (!findings.complete()) {
      throw new InconclusiveException(
          "the graph was not explored to its end: " + findings.cutShort());
    }
    return findings;
  }

  /** Returns the next message that is no status, or null after the last. */
  public @Nullable Decoder nextPart() {
    try {
      while (true) {
        Decoder message = child.receive(LONGEST_SILENCE);
        if (message == null) {
          throw new InconclusiveException("the explorer's JVM has stopped answering");
        }
        switch (message.constant(KINDS)) {
          case STATUS -> {
            String line = message.text();
            soFar = Messages.findings(message, job.shape().layout());
            progress.report(0, 0, line);
          }
          case BAD_INPUT -> throw new BadInputException(message.text());
          case FINDINGS, PART -> {
            return message;
          }
          case END -> {
            return null;
          }
        }
      }
    } catch (ChildJvm.Ended e) {
      throw new InconclusiveException("the explorer's JVM ended: " + child.describeEnd());
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the explorer's answer", e);
    }
  }

  @Override
  public void close() {
    try {
      child.close();
    } finally {
      backend.close();
      folder.close();
    }
  }

  private static JvmCommand command(Job job) {
    List<String> options = new ArrayList<>(Fingerprinter.JVM_OPTIONS);
    options.addAll(List.of("-XX:-UsePerfData", "-XX:-OmitStackTraceInFastThrow"));
    long heapBytes = Math.max(job.limits().memoryBytes(), LEAST_HEAP_BYTES);
    boolean limited = heapBytes != Job.Limits.NONE;
    options.add(limited ? "-Xmx" + (heapBytes >> 20) + "m" : "-XX:MaxRAMPercentage=50");
    // Nearly all that survives is a few large arrays, which want one large old generation.
    options.addAll(List.of("-XX:+UseSerialGC", "-Xmn" + Math.min(heapBytes >> 23, 32) + "m"));
    // Most searches take seconds, and so does compiling them with the usual amount of inlining.
    options.add("-XX:FreqInlineSize=100");
    List<String> classPath =
        ClassPaths.holding(
            "dev.ninelives.harness.internal.explore.child.ExplorerMain",
            "dev.ninelives.runner.internal.life.Instance",
            "dev.ninelives.objects.Memory",
            "org.objectweb.asm.ClassReader",
            "org.objectweb.asm.tree.ClassNode",
            "org.objectweb.asm.tree.analysis.Analyzer");
    return new JvmCommand(
        JvmOptions.combine(options, job.jvmOptions()),
        classPath,
        ExplorerMain.class.getName(),
        List.of());
  }
}
