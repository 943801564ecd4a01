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
    CRASH,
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

  /** The end of a life by SIGKILL, or of every life if the process is {@link #ALL}. */
  record Crash(int process) implements Entry {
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

  /** The life ended without finishing. {@code how} reads like {@code threw X: message}. */
  record Failed(int process, String how) implements Entry {
    @Override
    public Kind kind() {
      return Kind.FAILED;
    }
  }
}
