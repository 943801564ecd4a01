package dev.ninelives.harness.internal.jvm;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;

/** Where child JVMs run. They see the work folder and their class path under the same paths. */
public interface Backend extends AutoCloseable {
  /**
   * Starts a JVM and returns at once.
   *
   * @param output takes all that it prints, on either stream
   */
  Running start(JvmCommand command, OutputStream output) throws IOException;

  /** Frees what the backend holds. Its JVMs have been killed by then. */
  @Override
  void close();

  /** A JVM that was started. */
  interface Running {
    /** The exit status of a process that died of SIGKILL. */
    int KILLED = 128 + 9;

    /** Completes with the exit status, once the JVM is reaped. */
    CompletableFuture<Integer> exit();

    /** Sends SIGKILL, unless the JVM has ended. */
    void kill() throws IOException;

    /** Sends SIGSTOP, or SIGCONT. */
    void setPaused(boolean paused) throws IOException;
  }
}
