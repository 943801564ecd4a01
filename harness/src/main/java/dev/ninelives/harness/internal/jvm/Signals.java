package dev.ninelives.harness.internal.jvm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Sends SIGSTOP and SIGCONT, which Java cannot, through one shell. If this JVM dies, the shell
 * continues the process that it had stopped, which then sees its channel closed and halts.
 */
final class Signals {
  private static final String SCRIPT =
      """
      trap '' INT TERM HUP PIPE
      while read -r signal pid; do
        kill -s "$signal" "$pid" 2>/dev/null
        if [ "$signal" = STOP ]; then stopped=$pid; else stopped=; fi
        echo
      done
      [ -z "$stopped" ] || kill -s CONT "$stopped" 2>/dev/null
      """;

  private @Nullable Process shell;

  /** Returns once the signal is sent. One process is stopped at a time. */
  synchronized void setPaused(long pid, boolean paused) throws IOException {
    if (shell == null) {
      shell = new ProcessBuilder("sh", "-c", SCRIPT).redirectErrorStream(true).start();
    }
    String line = (paused ? "STOP " : "CONT ") + pid + "\n";
    shell.getOutputStream().write(line.getBytes(StandardCharsets.US_ASCII));
    shell.getOutputStream().flush();
    if (shell.getInputStream().read() < 0) {
      throw new IOException("the shell that sends signals has ended");
    }
  }

  synchronized void close() {
    if (shell != null) {
      shell.destroyForcibly().onExit().join();
      shell = null;
    }
  }
}
