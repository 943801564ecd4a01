import dev.ninelives.harness.internal.process.JvmCommand;
import dev.ninelives.harness.internal.process.LocalBackend;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.worker.Worker;
import dev.ninelives.harness.internal.worker.WorkerCommand;
import dev.ninelives.harness.internal.worker.Workers;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The benchmarks of {@code campaigns.sh}. */
public final class Campaigns {
  private static final String FIGURE_2 =
      "protocol: golab-independent\nparameters: {base: cas, f: 2}\nprocesses: 3\ncrashes: {budget: 2}\n";
  private static final int SEEDS = Integer.parseInt(System.getenv().getOrDefault("SEEDS", "3"));
  private static final int GIVE_UP_SECONDS =
      Integer.parseInt(System.getenv().getOrDefault("GIVE_UP_SECONDS", "10"));

  private final Command command;
  private final Path scenarios;

  private Campaigns(Command command, Path scenarios) {
    this.command = command;
    this.scenarios = scenarios;
  }

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ROOT);
    Campaigns campaigns =
        new Campaigns(
            new Command(Path.of(arguments[0]), Path.of(arguments[2])), Path.of(arguments[1]));
    campaigns.command.pass(
        campaigns.command.scenario(FIGURE_2 + "trials: 1")); // Makes the start-up archive.
    List<String> parts = List.of(arguments).subList(3, arguments.length);
    for (String part :
        parts.isEmpty() ? List.of("throughput", "start", "memory", "growth", "detection") : parts) {
      switch (part) {
        case "throughput" -> campaigns.throughput();
        case "start" -> campaigns.start();
        case "memory" -> campaigns.memory();
        case "growth" -> campaigns.growth();
        case "detection" -> campaigns.detection();
        case "soak" -> campaigns.soak();
        default -> throw new IllegalArgumentException("no benchmark is called " + part);
      }
      System.out.println();
    }
  }

  private void throughput() throws Exception {
    System.out.println(
        "| Campaign | Trials | Time | Trials/s | With `lanes: 1` | Ratio |\n|---|--:|--:|--:|--:|--:|");
    compare("`random`, independent", "trials=50000");
    compare("`random`, simultaneous", "trials=20000", "crashes.model=simultaneous");
    compare("`sweep`", "strategy=sweep", "preemptions=0");
    compare("`free`", "trials=5000", "strategy=free");
  }

  /** The baseline runs for a fixed time, which is long enough to make its start-up count little. */
  private void compare(String name, String... settings) throws Exception {
    Path file = command.scenario(FIGURE_2);
    List<String> flags = new ArrayList<>(Stream.of(settings).map(one -> "--set=" + one).toList());
    Command.Ran lanes = command.pass(file, flags.toArray(String[]::new));
    flags.addAll(List.of("--set=lanes=1", "--set=limits.seconds=15"));
    Command.Ran alone = command.run("run", file, flags.toArray(String[]::new));
    double rate = lanes.number("trials") / lanes.seconds();
    double baseline = alone.number("trials") / alone.seconds();
    System.out.printf(
        "| %s | %,d | %.1f s | %,.0f | %.2f | %,.0f |%n",
        name, lanes.number("trials"), lanes.seconds(), rate, baseline, rate / baseline);
  }

  private void start() throws Exception {
    List<Double> bare = new ArrayList<>();
    List<Double> ready = new ArrayList<>();
    List<Double> scripted = new ArrayList<>();
    try (WorkFolder folder = new WorkFolder()) {
      JvmCommand worker = WorkerCommand.local(List.of(), folder);
      JvmCommand plain = WorkerCommand.command(List.of(), Runtime.version().feature());
      List<String> classPath = new ArrayList<>(plain.classPath());
      classPath.add(command.work() + "/classes");
      JvmCommand baseline =
          new JvmCommand(
              plain.options(), classPath, "Bare", List.of(folder.newPath("bare").toString()));
      try (Workers workers = new Workers(new LocalBackend(), folder, worker)) {
        for (int i = 0; i < 11; i++) {
          long start = System.nanoTime();
          Process process = new ProcessBuilder(baseline.line(LocalBackend.JAVA)).start();
          if (process.getInputStream().read() < 0) {
            throw new IOException("the bare program failed");
          }
          bare.add((System.nanoTime() - start) / 1e9);
          process.waitFor();
          start = System.nanoTime();
          Worker one = workers.take(false);
          one.jvm().awaitStart();
          ready.add((System.nanoTime() - start) / 1e9);
          workers.discard(List.of(one));
        }
        for (int i = 0; i < 5; i++) {
          scripted.add(
              command.run("run", scenarios.resolve("tour/2-one-kill-breaks-it.yaml")).seconds());
        }
        System.out.println("| Start | Median |\n|---|--:|");
        System.out.printf(
            "| a bare program with the worker's flags maps a file with Chronicle | %.3f s |%n",
            median(bare));
        System.out.printf(
            "| a worker is ready | %.3f s (%.2f times that) |%n",
            median(ready), median(ready) / median(bare));
        System.out.printf(
            "| a scripted trial with one kill, whole command | %.2f s |%n", median(scripted));
        System.out.printf("| CPU time of an idle worker in 5 s | %d ms |%n", idleMillis(workers));
      }
    }
  }

  private static long idleMillis(Workers workers) throws InterruptedException {
    workers.take(false).jvm().awaitStart();
    ProcessHandle worker = ProcessHandle.current().children().findFirst().orElseThrow();
    Thread.sleep(500);
    Duration before = worker.info().totalCpuDuration().orElseThrow();
    Thread.sleep(5_000);
    return worker.info().totalCpuDuration().orElseThrow().minus(before).toMillis();
  }

  private void memory() throws Exception {
    System.out.println(
        "| Trials | Time | Peak resident memory, all processes | Peak temporary files | Output |\n|--:|--:|--:|--:|--:|");
    for (int trials : new int[] {100_000, 1_000_000}) {
      long[] peaks = new long[2];
      Command.Ran ran = measure(command.scenario(FIGURE_2 + "trials: " + trials), peaks);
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
                      .mapToLong(Campaigns::residentBytes)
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

  private void growth() throws Exception {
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

  private void detection() throws Exception {
    List<Path> files =
        new ArrayList<>(
            List.of(scenarios.resolve("tour/4-one-independent-kill-breaks-figure-1.yaml")));
    for (String cut : List.of("no-adopt", "no-collide")) {
      files.add(
          Files.writeString(
              command.work().resolve(cut + ".yaml"),
              "protocol: golab-independent-" + cut + "\nexpect: agreement"));
    }
    try (Stream<Path> specimens = Files.list(scenarios.resolve("specimens"))) {
      specimens
          .filter(file -> file.toString().endsWith("-broken.yaml"))
          .sorted()
          .forEach(files::add);
    }
    System.out.println(
        "| Specimen | `random` | `sweep` | `explore` | `free` | `free`, `lanes: 1` |\n|---|--:|--:|--:|--:|--:|");
    for (Path file : files) {
      System.out.printf(
          "| %s | %s | %s | %s | %s | %s |%n",
          file.getFileName().toString().replaceAll("^\\d+-(one.*breaks-)?|(-broken)?\\.yaml", ""),
          timeToFail(SEEDS, "run", file, "strategy=random"),
          timeToFail(1, "run", file, "strategy=sweep"),
          timeToFail(1, "explore", file),
          timeToFail(SEEDS, "run", file, "strategy=free", "pauses=true"),
          timeToFail(SEEDS, "run", file, "strategy=free", "pauses=true", "lanes=1"));
    }
  }

  /**
   * Returns the median over seeds. Once most seeds have found nothing, the rest cannot change it.
   */
  private String timeToFail(int seeds, String verb, Path file, String... settings)
      throws Exception {
    List<Double> times = new ArrayList<>();
    int misses = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      List<String> flags = new ArrayList<>(Stream.of(settings).map(one -> "--set=" + one).toList());
      if (verb.equals("run")) {
        flags.addAll(
            List.of("--set=seed=" + seed, "--fail-fast", "--for=" + GIVE_UP_SECONDS + "s"));
      }
      Command.Ran ran = command.run(verb, file, flags.toArray(String[]::new));
      // Under free, a violation that only a step-controlled trial found does not count.
      boolean free = flags.contains("--set=strategy=free");
      boolean found =
          ran.verdict().equals("fail") && (!free || ran.json().contains("in a free trial"));
      times.add(found ? ran.seconds() : Double.POSITIVE_INFINITY);
      if (!found && 2 * ++misses > seeds) {
        return "none";
      }
    }
    return String.format("%.1f s", median(times));
  }

  /** Nearly every JVM of these campaigns is killed. One must pass, and the other must fail. */
  private void soak() throws Exception {
    String keys =
        "crashes: {model: simultaneous, budget: 20}\nlanes: 20\ntrials: 200\nlimits: {silence: 120}\n";
    long kills = 0;
    long trials = 0;
    double seconds = 0;
    int rounds = 0;
    for (; kills < 10_000; rounds++) {
      boolean sound = rounds % 4 != 3;
      String protocol = sound ? "golab-simultaneous" : "tas-consensus";
      String strategy = rounds % 3 == 2 ? "free" : "random";
      Command.Ran ran =
          command.run(
              "run",
              command.scenario(
                  keys
                      + "protocol: "
                      + protocol
                      + "\nstrategy: "
                      + strategy
                      + "\nseed: "
                      + rounds));
      String here = command.temporary().toString();
      boolean leak =
          command.temporary().toFile().list().length > 0
              || ProcessHandle.allProcesses()
                  .anyMatch(one -> one.info().commandLine().orElse("").contains(here));
      if (leak
          || !ran.verdict().equals(sound ? "pass" : "fail")
          || ran.json().contains("\"reason\"")) {
        throw new IOException((leak ? "a leak after " : "a wrong verdict: ") + ran.json());
      }
      kills += ran.number("kills");
      trials += ran.number("trials");
      seconds += ran.seconds();
      System.err.println(kills + " SIGKILLs");
    }
    System.out.printf(
        "%,d SIGKILLs in %,d trials of %d commands, in %.0f s, with no wrong verdict, hang or leak%n",
        kills, trials, rounds, seconds);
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
        : Stream.of(children).mapToLong(Campaigns::bytesUnder).sum();
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
