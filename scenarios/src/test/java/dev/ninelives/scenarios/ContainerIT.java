package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ninelives.harness.CrashResult;
import dev.ninelives.harness.CrashTest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The container backend, on the private engine that {@code .ci/docker.sh} starts. */
@Tag("long")
class ContainerIT {
  private static final String IMAGE = System.getenv("NINELIVES_TEST_IMAGE");
  private static final String OURS = "label=dev.ninelives.owner";

  @TempDir Path folder;

  private static void requireEngine() {
    String need = "needs the Docker engine of .ci/docker.sh";
    assumeTrue(IMAGE != null || Boolean.getBoolean("ninelives.requireAll"), need);
    assertThat(IMAGE).as(need).isNotNull();
  }

  @AfterEach
  void noContainerIsLeft() {
    if (IMAGE != null) {
      assertThat(containers()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"independent", "simultaneous"})
  void lanesGiveTheSameTracesAsOnLocalProcesses(String model) {
    requireEngine();
    CrashTest test = CrashTest.of("tas-consensus").set("crashes.model", model).trials(200);

    CrashResult local = test.run();
    CrashResult contained = test.inContainers(IMAGE).run();

    assertThat(contained.assertFails("agreement").trace())
        .contains("SIGKILL")
        .isEqualTo(local.assertFails("agreement").trace());
    assertThat(contained.assertFails("agreement").confirmed()).isTrue();
    assertThat(figures(contained)).isEqualTo(figures(local));
    assertThat(contained.json()).contains("\"backend\":\"container\",\"image\":\"" + IMAGE + "\"");
    assertThat(local.json()).doesNotContain("backend");
    assertThat(contained.kills()).isBetween(1L, contained.crashes() / 10);
  }

  @Test
  void imageMayPickAnotherCollector() {
    requireEngine();
    String draft = "collector-" + ProcessHandle.current().pid();
    docker("create", "--name", draft, "--env", "JAVA_TOOL_OPTIONS=-XX:+UseG1GC", IMAGE, "java");
    docker("commit", draft, "with-g1");
    docker("rm", draft);

    CrashTest.of("cas-consensus").schedule().inContainers("with-g1").run().assertPasses();
  }

  @Test
  void workerIsItsUsersOwnAndHasNoNetworkAndNoWayToChangeItsClasses() throws IOException {
    requireEngine();
    Ninelives ninelives = new Ninelives(folder);
    Path classes = ninelives.write("class, es/keep", "").getParent();
    ninelives.protocol(
        "Looks",
        """
        static String view() {
          try {
            return "pid " + ProcessHandle.current().pid()
                + " uid " + Files.getAttribute(Files.createTempFile("a", ""), "unix:uid")
                + " net " + java.util.Arrays.toString(new java.io.File("/sys/class/net").list((in, name) -> name.matches("lo|e.*")))
                + " sees " + Files.exists(Path.of("%1$s/keep"))
                + " writes " + Files.isWritable(Path.of("%1$s"));
          } catch (java.io.IOException e) { throw new IllegalStateException(e); }
        }
        """
            .formatted(classes),
        "System.out.println(view()); return agree(proposal);",
        "classpath: ['" + classes + "']\nschedule: [step p0, kill p0]\n");
    Object uid = Files.getAttribute(folder, "unix:uid");

    Ninelives.Ran ran = ninelives.run("run", "--backend", "container", "Looks.yaml").expect(0);

    assertThat(ran.out())
        .contains("PASS", "1 SIGKILL", "backend: container, image eclipse-temurin:");
    assertThat(ran.err()).isEmpty();
    assertThat(ninelives.read("out/Looks/output.log").lines())
        .hasSize(3)
        .containsOnly("pid 1 uid " + uid + " net [lo] sees true writes false");
    assertThat(ninelives.leftovers()).isEmpty();
  }

  @Test
  void sourcesAreCompiledForAnImageWithAnOlderJava() {
    requireEngine();
    String newer = System.getenv("JAVA25_HOME");
    assumeTrue(newer != null || Boolean.getBoolean("ninelives.requireAll"), "needs JAVA25_HOME");
    assertThat(newer).as("JAVA25_HOME").isNotNull();
    Ninelives ninelives = new Ninelives(folder);
    ninelives.environment.put("JAVA_HOME", newer);
    String keys = "backend: container\nprocesses: 1\nschedule: []\nimage: " + IMAGE;
    ninelives.protocol("Plain", "", "return agree(proposal);", keys);

    Ninelives.Ran ran = ninelives.run("run", "Plain.yaml").expect(0);

    assertThat(ran.out()).startsWith("PASS");
    assertThat(ran.err()).isEmpty();
  }

  @Test
  void freeTrialsArePausedAndKilledByTheEngine() {
    requireEngine();
    String since = Instant.now().toString();

    CrashResult result =
        CrashTest.of("cas-consensus")
            .strategy("free")
            .set("pauses", true)
            .trials(20)
            .inContainers(IMAGE)
            .run()
            .assertPasses();

    assertThat(result.kills()).isPositive();
    String signal = "{{.Actor.Attributes.signal}}";
    assertThat(
            docker(
                "events",
                "--since",
                since,
                "--until",
                Instant.now().toString(),
                "--format",
                signal))
        .contains("19", "18", "9");
  }

  @Test
  void nothingOutlivesACommandThatIsKilledWhileAWorkerIsStopped() {
    requireEngine();
    Ninelives ninelives = new Ninelives(folder);
    ninelives.protocol(
        "Sleeps",
        "",
        "while (true) { java.util.concurrent.locks.LockSupport.park(); }",
        "backend: container\nschedule: []\nlimits: {silence: 600}\n");

    try (Ninelives.Started command =
        ninelives.startUnder(List.of("setsid"), "run", "Sleeps.yaml")) {
      List<String> workers = new ArrayList<>();
      Ninelives.await(
          "a worker",
          () -> {
            assertThat(command.process().isAlive()).isTrue();
            return docker("ps", "--no-trunc", "--filter", OURS, "--format", "{{.ID}} {{.Command}}")
                .stream()
                .filter(line -> line.contains("WorkerMain"))
                .anyMatch(line -> workers.add(line.split(" ")[0]));
          });
      docker("kill", "--signal", "STOP", workers.get(0));
      Ninelives.signal("KILL", -command.process().pid());

      command.finish().expect(137);
      Ninelives.await("the containers' removal", () -> containers().isEmpty());
    }
  }

  @Test
  void withNoEngineTheMessageNamesTheLocalBackend() {
    Ninelives ninelives = new Ninelives(folder);
    String nowhere = "unix://" + folder.resolve("none.sock");
    ninelives.environment.put("DOCKER_HOST", nowhere);
    ninelives.write("a.yaml", "protocol: cas-consensus\nbackend: container\n");

    Ninelives.Ran ran = ninelives.run("run", "a.yaml").expect(3);

    assertThat(ran.out()).contains("UNKNOWN", "no Docker engine at " + nowhere, "backend: local");
    assertThat(ran.err()).isEmpty();
    ninelives.environment.put("DOCKER_HOST", folder.resolve("none.sock").toString());
    assertThat(ninelives.run("run", "a.yaml").expect(3).out()).contains("starts with unix://");
  }

  @Test
  void imageThatCannotBePulledOrHasNoJavaIsUnknownByName() throws IOException {
    requireEngine();
    CrashTest test = CrashTest.of("cas-consensus");
    docker(
        "import", Files.write(folder.resolve("empty.tar"), new byte[1024]).toString(), "no-java");

    assertThat(test.inContainers("no-java").run().reason().orElseThrow())
        .contains("cannot run 'java' in the image no-java", "not found");
    try (ServerSocket registry = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> hangUpOnEveryone(registry)).start();
      String absent = "127.0.0.1:" + registry.getLocalPort() + "/absent:1";
      assertThat(test.inContainers(absent).run().reason().orElseThrow())
          .contains("cannot get the image " + absent);
    }
  }

  private static void hangUpOnEveryone(ServerSocket server) {
    try {
      while (true) {
        server.accept().close();
      }
    } catch (IOException expected) {
      // The test has closed it.
    }
  }

  /** Returns all that follows from the seed. */
  private static JsonNode figures(CrashResult result) {
    return ((ObjectNode) Ninelives.parse(result.json()))
        .without(List.of("seconds", "kills", "violations", "backend", "image"));
  }

  private static List<String> containers() {
    return docker("ps", "--all", "--quiet", "--filter", OURS);
  }

  private static List<String> docker(String... arguments) {
    List<String> line = Stream.concat(Stream.of("docker"), Stream.of(arguments)).toList();
    try {
      Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as(printed).isZero();
      return printed.lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
