import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The benchmarks of {@code campaigns.sh}. */
public final class Campaigns {
  static final String FIGURE_2 =
      "protocol: golab-independent\nparameters: {base: cas, f: 2}\nprocesses: 3\ncrashes: {budget: 2}\n";

  private Campaigns() {}

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ROOT);
    Command command = new Command(Path.of(arguments[0]), Path.of(arguments[2]));
    Path scenarios = Path.of(arguments[1]);
    for (int run = 0; run < 2; run++) {
      command.pass(command.scenario(FIGURE_2 + "trials: 1")); // Makes the start-up archives.
    }
    List<String> parts = List.of(arguments).subList(3, arguments.length);
    for (String part :
        parts.isEmpty() ? List.of("throughput", "start", "memory", "growth", "detection") : parts) {
      switch (part) {
        case "throughput" -> new Speed(command, scenarios).throughput();
        case "start" -> new Speed(command, scenarios).start();
        case "memory" -> new Footprint(command).memory();
        case "growth" -> new Footprint(command).growth();
        case "detection" -> new Detection(command, scenarios).detection();
        case "soak" -> new Soak(command).soak();
        default -> throw new IllegalArgumentException("no benchmark is called " + part);
      }
      System.out.println();
    }
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
