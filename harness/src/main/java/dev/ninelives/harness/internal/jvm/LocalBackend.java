package dev.ninelives.harness.internal.jvm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Runs child JVMs as processes of this machine, with the Java that runs the harness. */
public final class LocalBackend implements Backend {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /**
   * A child halts itself when its channel closes, but a stopped one cannot. Where {@code setpriv}
   * exists, the kernel kills it when the <em>thread</em> that started it ends. So one thread, which
   * lasts as long as this JVM, starts them all.
   */
  private static final ExecutorService PARENT =
      Executors.newSingleThreadExecutor(task -> Daemons.create("ninelives-parent", task));

  private static final List<String> DIE_WITH_PARENT = dieWithParent();

  private final Signals signals = new Signals();

  @Override
  public Running start(JvmCommand command, OutputStream output) throws IOException {
    List<String> line = new ArrayList<>(DIE_WITH_PARENT);
    line.addAll(command.line(JAVA));
    ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
    // Each thread would otherwise get an arena of its own, and threads are many.
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    JvmOptions.overrule(builder.environment(), command.options());
    Process process = startFromParentThread(builder);
    process.getOutputStream().close();
    Thread drain = Daemons.create("ninelives-output", () -> drain(process, output));
    drain.start();
    CompletableFuture<Integer> exit = new CompletableFuture<>();
    Daemons.create("ninelives-reaper", () -> reap(process, drain, exit)).start();
    return new Running() {
      @Override
      public CompletableFuture<Integer> exit() {
        return exit;
      }

      @Override
      public void kill() {
        // Through the handle, which leaves the pipe open until all that was printed is read.
        process.toHandle().destroyForcibly();
      }

      @Override
      public void setPaused(boolean paused) throws IOException {
        if (process.isAlive()) {
          signals.setPaused(process.pid(), paused);
        }
      }
    };
  }

  @Override
  public void close() {
    signals.close();
  }

  private static Process startFromParentThread(ProcessBuilder builder) throws IOException {
    CompletableFuture<Process> started = new CompletableFuture<>();
    PARENT.execute(
        () -> {
          try {
            started.complete(builder.start());
          } catch (IOException | RuntimeException | Error e) {
            started.completeExceptionally(e);
          }
        });
    try {
      return started.join();
    } catch (CompletionException e) {
      throw new IOException(String.valueOf(e.getCause()), e);
    }
  }

  private static void drain(Process process, OutputStream output) {
    try (InputStream printed = process.getInputStream()) {
      printed.transferTo(output);
    } catch (IOException expected) {
      // The process is gone, and so is the rest of what it printed.
    }
  }

  private static void reap(Process process, Thread drain, CompletableFuture<Integer> exit) {
    try {
      int status = process.waitFor();
      drain.join(1_000); // A process that the child started may hold the pipe for longer.
      exit.complete(status);
    } catch (InterruptedException e) {
      exit.completeExceptionally(e);
    }
  }

  private static List<String> dieWithParent() {
    List<String> prefix = List.of("setpriv", "--pdeathsig", "KILL");
    try {
      Process trial =
          new ProcessBuilder(Stream.concat(prefix.stream(), Stream.of("true")).toList())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return trial.onExit().join().exitValue() == 0 ? prefix : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }
}
