package dev.ninelives.runner.internal.trace;

import dev.ninelives.objects.internal.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened. A {@link Step} or a {@link Crash} is an <em>event</em>, and counts
 * towards the length of a trace. The others happen together with an event: {@link Invoked} with the
 * step after it, the rest with the event before them, or with the start of the trial.
 */
public sealed interface Entry {
  /** The process of a simultaneous crash. */
  int ALL = -1;

  /**
   * Code that must treat every kind of entry switches over these, so that it cannot miss a new one.
   */
  enum Kind {
    OBJECT_STEP,
    FILE_STEP,
    WAIT_STEP,
    CRASH,
    TIME,
    ACKNOWLEDGED,
    DECIDED,
    INVOKED,
    RETURNED,
    ENTERED,
    FINISHED,
    FAILED
  }

  /** Returns the process. The audit's number is the count of processes. */
  int process();

  Kind kind();

  default boolean isEvent() {
    return this instanceof Step || this instanceof Crash;
  }

  /** One atomic action of a life. */
  sealed interface Step extends Entry {
    /** Returns where it is written, like {@code TasConsensus.java:16}, or the empty string. */
    String site();

    /** Says whether it can change what the processes share. */
    boolean writes();

    /**
     * Returns an odd number that is the same for steps that do the same to the same place, in any
     * trial.
     */
    int key();
  }

  /** An operation on a declared object, with its arguments in the order of its method. */
  record ObjectStep(
      int process,
      int object,
      Operation operation,
      long a,
      long b,
      long c,
      long response,
      String site)
      implements Step {
    @Override
    public Kind kind() {
      return Kind.OBJECT_STEP;
    }

    @Override
    public boolean writes() {
      return operation.writes();
    }

    @Override
    public int key() {
      return (31 * object + operation.name().hashCode()) << 1 | 1;
    }

    /** Says whether the two are the same operation with the same response, wherever written. */
    public boolean sameAs(ObjectStep other) {
      return process == other.process
          && object == other.object
          && operation == other.operation
          && a == other.a
          && b == other.b
          && c == other.c
          && response == other.response;
    }
  }

  /**
   * An access to something in the trial's folder.
   *
   * @param thread the name of the thread that took it, or the empty string for the life's own
   * @param callers a hash of the calls that led to it, by which steps of one kind are told apart
   */
  record FileStep(int process, FileAction action, String thread, String site, int callers)
      implements Step {
    @Override
    public Kind kind() {
      return Kind.FILE_STEP;
    }

    @Override
    public boolean writes() {
      return action.type().changes();
    }

    @Override
    public int key() {
      return (31 * Long.hashCode(action.offset()) + action.type().name().hashCode()) << 1 | 1;
    }

    public FileStep doing(FileAction other) {
      return new FileStep(process, other, thread, site, callers);
    }
  }

  /**
   * Every thread of a life of a file workload waits, so the life gives up its turn.
   *
   * @param untilNanos the time of the trial's clock at which it goes on
   * @param path the file that it polls, or the empty string
   * @param offset where in that file, or -1
   */
  record WaitStep(int process, State state, long untilNanos, String path, long offset, String site)
      implements Step {
    /** How a life waits. */
    public enum State {
      SLEEPING,
      /** It has looked again and again, and nothing has changed. */
      POLLING,
      /** Only a change by another life can end its wait. */
      STUCK
    }

    @Override
    public Kind kind() {
      return Kind.WAIT_STEP;
    }

    @Override
    public int key() {
      return 1;
    }

    @Override
    public boolean writes() {
      return false;
    }
  }

  /**
   * The trial's clock has come to so many nanoseconds since the trial began. Only file workloads
   * have one.
   */
  record Time(int process, long nanos) implements Entry {
    @Override
    public Kind kind() {
      return Kind.TIME;
    }
  }

  /** The life told a client something. The value is as {@link RecordedValues} leaves it. */
  record Acknowledged(int process, Object value) implements Entry {
    @Override
    public Kind kind() {
      return Kind.ACKNOWLEDGED;
    }
  }

  /**
   * The end of a life by SIGKILL, or of every life if the process is {@link #ALL}.
   *
   * @param loss what went with the power, or null if that stayed on
   */
  record Crash(int process, @Nullable Loss loss) implements Entry {
    public Crash(int process) {
      this(process, null);
    }

    @Override
    public Kind kind() {
      return Kind.CRASH;
    }

    public boolean takes(int victim) {
      return process == ALL || process == victim;
    }
  }

  /** A life of a consensus protocol returned a value. {@link Finished} follows. */
  record Decided(int process, long value) implements Entry {
    @Override
    public Kind kind() {
      return Kind.DECIDED;
    }
  }

  /** An operation began. Its arguments are as {@link RecordedValues} leaves them. */
  record Invoked(int process, String operation, List<@Nullable Object> arguments) implements Entry {
    @Override
    public Kind kind() {
      return Kind.INVOKED;
    }
  }

  /** The open operation ended. */
  record Returned(int process, @Nullable Object result) implements Entry {
    @Override
    public Kind kind() {
      return Kind.RETURNED;
    }
  }

  /** The life entered the critical section. It leaves with a {@link Operation#LEAVE} step. */
  record Entered(int process) implements Entry {
    @Override
    public Kind kind() {
      return Kind.ENTERED;
    }
  }

  /** The life has done all its work. */
  record Finished(int process) implements Entry {
    @Override
    public Kind kind() {
      return Kind.FINISHED;
    }
  }

  /**
   * The life ended without finishing.
   *
   * @param how reads like {@code threw X: message}
   * @param cause what failures of a file workload are grouped by, or else the empty string
   * @param stackTrace that of what it threw, or the empty string
   */
  record Failed(int process, String how, String cause, String stackTrace) implements Entry {
    public Failed(int process, String how) {
      this(process, how, "", "");
    }

    @Override
    public Kind kind() {
      return Kind.FAILED;
    }
  }
}
