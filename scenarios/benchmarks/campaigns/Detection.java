import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How long each engine takes to report each broken specimen. */
record Detection(Command command, Path scenarios) {
  private static final int SEEDS = Integer.parseInt(System.getenv().getOrDefault("SEEDS", "5"));
  private static final int GIVE_UP_SECONDS =
      Integer.parseInt(System.getenv().getOrDefault("GIVE_UP_SECONDS", "15"));

  void detection() throws Exception {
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
    return String.format("%.1f s", Campaigns.median(times));
  }
}
