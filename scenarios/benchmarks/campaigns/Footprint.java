import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** How memory, disk and time grow with the job. */
record Footprint(Command command) {
  void memory() throws Exception {
    System.out.println(
        "| Trials | Time | Peak resident memory, all processes | Peak temporary files | Output |\n|--:|--:|--:|--:|--:|");
    for (int trials : new int[] {100_000, 1_000_000}) {
      long[] peaks = new long[2];
      Command.Ran ran = measure(command.scenario(Campaigns.FIGURE_2 + "trials: " + trials), peaks);
      System.out.printf(
          "| %,d | %.0f s | %d MiB | %.1f MiB | %d KiB |%n",
          ran.number("trials"),
          ran.seconds(),
          peaks[0] >> 20,
          peaks[1] / 1048576.0,
          bytesUnder(command.work().resolve("out/scenario").toFile()) >> 10);
    }
  }

  /** Runs a scenario, and leaves the peaks of resident memory and of temporary files in bytes. */
  private Command.Ran measure(Path scenario, long[] peaks) throws Exception {
    Command.Watch watch =
        process -> {
          peaks[0] =
              Math.max(
                  peaks[0],
                  Stream.concat(Stream.of(process.toHandle()), process.descendants())
                      .mapToLong(Footprint::residentBytes)
                      .sum());
          peaks[1] = Math.max(peaks[1], bytesUnder(command.temporary().toFile()));
          Thread.sleep(100);
        };
    Command.Ran ran = command.watch(watch, "run", scenario);
    if (!ran.verdict().equals("pass")) {
      throw new IOException(ran.json());
    }
    return ran;
  }

  void growth() throws Exception {
    Files.writeString(
        command.work().resolve("Sized.java"),
        """
        import dev.ninelives.objects.*;
        public class Sized implements Consensus {
          final Register[] all;
          final int steps;
          public Sized(Memory memory, Parameters parameters) {
            all = memory.registers("R", parameters.integer("objects", 1));
            steps = parameters.integer("steps", 10);
          }
          public long decide(int process, long proposal) {
            for (int i = 0; i < steps; i++) { all[i % all.length].write(i); }
            return 10;
          }
        }
        """);
    System.out.println(
        "| Size | Usual | Time | Memory | Ten times | Time | Memory |\n|---|--:|--:|--:|--:|--:|--:|");
    grow("processes", 3, n -> "processes: " + n);
    grow("objects", 100, n -> "parameters: {objects: " + n + "}");
    grow("steps in a life", 100, n -> "parameters: {steps: " + n + "}");
    grow(
        "schedule lines",
        1_000,
        n ->
            "parameters: {steps: 10000}\nschedule:\n" + "  - step p0\n  - step p1\n".repeat(n / 2));
  }

  private void grow(String what, int usual, IntFunction<String> keys) throws Exception {
    System.out.print("| " + what + " |");
    for (int size : new int[] {usual, 10 * usual}) {
      long[] peaks = new long[2];
      Command.Ran ran =
          measure(
              command.scenario("protocol: Sized.java\nlimits: {steps: 20000}\n" + keys.apply(size)),
              peaks);
      System.out.printf(" %,d | %.1f s | %d MiB |", size, ran.seconds(), peaks[0] >> 20);
    }
    System.out.println();
  }

  private static long residentBytes(ProcessHandle process) {
    try (Stream<String> status = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
      return status
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
          .sum();
    } catch (IOException | UncheckedIOException ended) {
      return 0;
    }
  }

  private static long bytesUnder(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(Footprint::bytesUnder).sum();
  }
}
