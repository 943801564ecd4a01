package dev.ninelives.runner.internal.life;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Workload;
import dev.ninelives.objects.internal.Constructors;
import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.GivenParameters;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.function.Predicate;

/** One instance of the class under test. It lives once. Only child JVMs may build one. */
public final class Instance {

  /** Stands for the process of the life that runs a file workload's {@code prepare}. */
  public static final int PREPARE = -2;

  private final Subject subject;
  private final DeclaringMemory memory;
  private final GivenParameters parameters;
  private final Object protocol;
  private final Layout layout;

  /** Runs the constructor, and lets out whatever it throws. */
  public Instance(Subject subject, ClassLoader loader) throws ClassNotFoundException {
    this.subject = subject;
    Thread.currentThread().setContextClassLoader(loader);
    Class<?> type = loader.loadClass(subject.className());
    boolean files = FileWorkload.class.isAssignableFrom(type);
    if (files
        == (Consensus.class.isAssignableFrom(type) || Workload.class.isAssignableFrom(type))) {
      throw new IllegalArgumentException(
          type.getName()
              + (files
                  ? " is a FileWorkload, and so must implement neither Consensus nor Workload"
                  : " implements neither Consensus nor Workload nor FileWorkload"));
    }
    memory = new DeclaringMemory(subject.processes());
    parameters = new GivenParameters(subject.parameters());
    protocol =
        files
            ? Constructors.construct(type, parameters)
            : Constructors.construct(type, memory, parameters);
    layout = memory.seal();
  }

  /** Returns the user's object. */
  public Object protocol() {
    return protocol;
  }

  public Shape shape() {
    return new Shape(
        layout,
        !(protocol instanceof Workload || protocol instanceof FileWorkload),
        overrides("recover"),
        overrides("audit"),
        parameters.asked(),
        protocol instanceof FileWorkload,
        overrides("prepare"));
  }

  public Layout layout() {
    return layout;
  }

  /**
   * Lives one life to its end, which is noted as {@link Entry.Finished} or {@link Entry.Failed}. An
   * error of the JVM itself, such as running out of memory, is no verdict on the code and comes
   * out.
   *
   * @param process a process, or the count of processes for the audit
   * @param recovering whether an earlier life of the process crashed
   */
  public void live(int process, boolean recovering, Host host) {
    memory.connect(host);
    try {
      if (protocol instanceof Workload workload) {
        work(workload, process, recovering, host);
      } else {
        long decision = ((Consensus) protocol).decide(process, subject.proposals().get(process));
        host.note(new Entry.Decided(process, decision));
      }
    } catch (OutOfMemoryError | InternalError e) {
      throw e;
    } catch (Throwable thrown) {
      host.note(Thrown.failure(process, thrown));
      return;
    }
    host.note(new Entry.Finished(process));
  }

  /**
   * As {@link #live}, for a file workload. A damaged file can make code ask for all memory, or
   * touch a mapping past its end, so here the JVM's errors are failures too.
   *
   * @param process may also be {@link #PREPARE}
   */
  public void liveIn(
      Path folder, int process, boolean recovering, Host host, Predicate<String> isWorkloadClass) {
    FileWorkload workload = (FileWorkload) protocol;
    RecordingLife life = new RecordingLife(process, subject.processes(), host);
    try {
      if (process == PREPARE) {
        workload.prepare(folder);
      } else if (process == subject.processes()) {
        workload.audit(life, folder);
      } else if (recovering) {
        workload.recover(life, folder);
      } else {
        workload.run(life, folder);
      }
      life.requireNoOpenOperation();
    } catch (Throwable thrown) {
      host.note(Thrown.rootFailure(process, thrown, isWorkloadClass));
      return;
    }
    host.note(new Entry.Finished(process));
  }

  private void work(Workload workload, int process, boolean recovering, Host host) {
    RecordingLife life = new RecordingLife(process, subject.processes(), host);
    if (process == subject.processes()) {
      workload.audit(life);
    } else {
      workload.setUp(life);
      if (recovering) {
        workload.recover(life);
      } else {
        workload.run(life);
      }
    }
    life.requireNoOpenOperation();
  }

  private boolean overrides(String method) {
    try {
      if (protocol instanceof FileWorkload) {
        Class<?>[] takes =
            method.equals("prepare")
                ? new Class<?>[] {Path.class}
                : new Class<?>[] {Life.class, Path.class};
        return protocol.getClass().getMethod(method, takes).getDeclaringClass()
            != FileWorkload.class;
      }
      return protocol instanceof Workload
          && !method.equals("prepare")
          && protocol.getClass().getMethod(method, Life.class).getDeclaringClass()
              != Workload.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
