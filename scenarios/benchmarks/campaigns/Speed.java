import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.jvm.worker.WorkerCommand;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Trials a second and start-up times, each beside its baseline. */
record Speed(Command command, Path scenarios) {
  void throughput() throws Exception {
    System.out.println(
        "| Campaign | Trials | Time | Trials/s | With `lanes: 1` | Ratio |\n|---|--:|--:|--:|--:|--:|");
    compare("`random`, independent", "trials=50000");
    compare("`random`, simultaneous", "trials=20000", "crashes.model=simultaneous");
    compare("`sweep`", "strategy=sweep", "preemptions=0");
    compare("`free`", "trials=5000", "strategy=free");
  }

  /** The baseline runs for a fixed time, which is long enough to make its start-up count little. */
  private void compare(String name, String... settings) throws Exception {
    Path file = command.scenario(Campaigns.FIGURE_2);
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

  void start() throws Exception {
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
      try (WorkerPool workers = new WorkerPool(new LocalBackend(), folder, worker)) {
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
            Campaigns.median(bare));
        System.out.printf(
            "| a worker is ready | %.3f s (%.2f times that) |%n",
            Campaigns.median(ready), Campaigns.median(ready) / Campaigns.median(bare));
        System.out.printf(
            "| a scripted trial with one kill, whole command | %.2f s |%n",
            Campaigns.median(scripted));
        System.out.printf("| CPU time of an idle worker in 5 s | %d ms |%n", idleMillis(workers));
      }
    }
  }

  private static long idleMillis(WorkerPool workers) throws InterruptedException {
    workers.take(false).jvm().awaitStart();
    ProcessHandle worker = ProcessHandle.current().children().findFirst().orElseThrow();
    Thread.sleep(500);
    Duration before = worker.info().totalCpuDuration().orElseThrow();
    Thread.sleep(5_000);
    return worker.info().totalCpuDuration().orElseThrow().minus(before).toMillis();
  }
}
