package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Runs the packaged command in a folder of its own, with its own temporary folder. */
final class Ninelives {
  /** The unpacked distribution. */
  static final Path HOME = Path.of(System.getProperty("ninelives.home"));

  /** The folder of the shipped scenarios. */
  static final Path SCENARIOS = Path.of("").toAbsolutePath();

  private static final Duration DEADLINE = Duration.ofMinutes(4);
  private static final AtomicInteger COMMANDS = new AtomicInteger();

  final Path folder;
  final Map<String, String> environment = new HashMap<>();

  Ninelives(Path folder) {
    this.folder = folder;
    environment.put("TMPDIR", write("tmp/.keep", "").getParent().toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  /** A command that has ended. */
  record Ran(int code, String out, String err) {
    Ran expect(int expected) {
      assertThat(code).as("exit code after%n%s%n%s", out, err).isEqualTo(expected);
      assertThat(err).doesNotContain("\tat ");
      return this;
    }

    /** Returns the lines of {@code --json}. */
    List<JsonNode> results() {
      return out.lines().map(Ninelives::parse).toList();
    }

    JsonNode result() {
      assertThat(results()).as(err).hasSize(1);
      return results().get(0);
    }

    JsonNode result(String name) {
      return results().stream()
          .filter(one -> one.path("name").asText().equals(name))
          .findFirst()
          .orElseThrow();
    }
  }

  /** A command that may still run. Closing it kills it. */
  record Started(Process process, Path out, Path err) implements AutoCloseable {
    Ran finish() {
      try {
        await("the command's end", () -> !process.isAlive());
        return new Ran(process.exitValue(), read(out), read(err));
      } finally {
        close();
      }
    }

    List<ProcessHandle> workers() {
      return process
          .descendants()
          .filter(child -> child.info().commandLine().orElse("").contains("WorkerMain"))
          .toList();
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes {@code NAME.java}, with a register {@code r} and a CAS word {@code x}, and its scenario.
   */
  Path protocol(String name, String members, String decide, String keys) {
    write(
        name + ".java",
        """
        import dev.ninelives.objects.*;
        import java.nio.file.*;
        public class %s implements Consensus {
          final Register r;
          final CompareAndSwap x;
          public %s(Memory memory) { r = memory.register("R"); x = memory.compareAndSwap("X"); }
          long agree(long value) { return x.compareAndSet(Memory.EMPTY, value) ? value : x.read(); }
          static void log(String file, Object line) {
            try {
              Files.writeString(Path.of(file), line + "\\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (java.io.IOException e) { throw new IllegalStateException(e); }
          }
          %s
          public long decide(int process, long proposal) { %s }
        }
        """
            .formatted(name, name, members, decide));
    return write(name + ".yaml", "protocol: " + name + ".java\n" + keys);
  }

  Ran run(Object... arguments) {
    return start(arguments).finish();
  }

  Started start(Object... arguments) {
    return startUnder(List.of(), arguments);
  }

  /** Starts the command through another, such as {@code setsid}. */
  Started startUnder(List<String> prefix, Object... arguments) {
    List<String> line = new ArrayList<>(prefix);
    line.add(HOME.resolve("bin/ninelives").toString());
    Arrays.stream(arguments).map(String::valueOf).forEach(line::add);
    int number = COMMANDS.incrementAndGet();
    Path out = folder.resolve(".stdout" + number);
    Path err = folder.resolve(".stderr" + number);
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    builder.environment().putAll(environment);
    try {
      return new Started(
          builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file's text, or nothing if it is missing. */
  String read(String name) {
    return read(folder.resolve(name));
  }

  /** Returns what commands have left in their temporary folder. */
  List<String> leftovers() {
    return List.of(folder.resolve("tmp").toFile().list((in, name) -> !name.equals(".keep")));
  }

  static void await(String what, BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(DEADLINE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("the deadline for " + what).isBefore(deadline);
      LockSupport.parkNanos(10_000_000);
    }
  }

  /** Says whether a process is gone. An orphan may stay a zombie where nothing reaps it. */
  static boolean isGone(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }

  static void signal(String signal, long pid) {
    try {
      new ProcessBuilder("sh", "-c", "kill -s " + signal + " -- " + pid).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.exists(file) ? Files.readString(file) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
