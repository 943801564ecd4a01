import dev.ninelives.harness.internal.base.JsonTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The packaged command, timed as a whole. */
record Command(Path home, Path work) {
  /** A command that has ended. */
  record Ran(double seconds, String json) {
    long number(String field) {
      return tree().get(field).number();
    }

    String verdict() {
      return tree().get("verdict").text();
    }

    private JsonTree tree() {
      return JsonTree.parse(json.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Looks at the command while it runs. */
  interface Watch {
    void look(Process command) throws IOException, InterruptedException;
  }

  Path temporary() throws IOException {
    return Files.createDirectories(work.resolve("tmp"));
  }

  Path scenario(String text) throws IOException {
    return Files.writeString(work.resolve("scenario.yaml"), text);
  }

  Ran run(String verb, Path scenario, String... flags) throws IOException, InterruptedException {
    return watch(Process::waitFor, verb, scenario, flags);
  }

  Ran watch(Watch watch, String verb, Path scenario, String... flags)
      throws IOException, InterruptedException {
    List<String> line =
        new ArrayList<>(
            List.of(
                home + "/bin/ninelives",
                verb,
                scenario.toString(),
                "--json",
                "--out",
                work + "/out"));
    line.addAll(List.of(flags));
    Path json = work.resolve("json");
    Path errors = work.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(line).redirectOutput(json.toFile()).redirectError(errors.toFile());
    builder.environment().put("TMPDIR", temporary().toString());
    long start = System.nanoTime();
    Process process = builder.start();
    while (process.isAlive()) {
      watch.look(process);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() == 2) {
      throw new IOException(Files.readString(errors));
    }
    return new Ran(seconds, Files.readString(json));
  }

  /** As {@link #run}, for a scenario that must pass. */
  Ran pass(Path scenario, String... flags) throws IOException, InterruptedException {
    Ran ran = run("run", scenario, flags);
    if (!ran.verdict().equals("pass")) {
      throw new IOException(ran.json());
    }
    return ran;
  }
}
