package dev.ninelives.harness.internal.maven;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The user's {@code mvn}, run on a POM that holds nothing but a scenario's dependencies. */
final class Maven {
  private static final String GOAL =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
  private static final String REPOSITORY = "maven.repo.local";
  private static final int MAX_MINUTES = 15;

  /** These halve the work of so short a run. None contradicts what {@code MAVEN_OPTS} may hold. */
  private static final String JVM_FLAGS = "-XX:TieredStopAtLevel=1 -XX:-UsePerfData";

  private final Map<String, String> environment;

  Maven(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Returns a text that changes when the user's choice of repositories does. */
  String configuration() throws IOException {
    StringBuilder facts = new StringBuilder(System.getProperty(REPOSITORY, ""));
    Stream.of("MAVEN_OPTS", "MAVEN_ARGS").forEach(name -> facts.append(environment.get(name)));
    for (String name : List.of(".m2/settings.xml", ".mavenrc")) {
      Path file = Path.of(System.getProperty("user.home"), name);
      if (Files.exists(file)) {
        facts.append(Files.getLastModifiedTime(file));
      }
    }
    return facts.toString();
  }

  /** Returns the jars, in Maven's order. */
  List<String> resolve(List<Dependency> dependencies) {
    List<String> command = new ArrayList<>(List.of(executable(), "-B", "-q", GOAL));
    command.addAll(List.of("-Dmdep.outputFile=jars", "-DoutputEncoding=UTF-8"));
    if (System.getProperty(REPOSITORY) != null) {
      Path repository = Path.of(System.getProperty(REPOSITORY)).toAbsolutePath();
      command.add("-D" + REPOSITORY + "=" + repository);
    }
    try (WorkFolder folder = new WorkFolder()) {
      Path project = folder.newPath("maven");
      // Without a .mvn of its own, Maven would take that of any folder above.
      Files.writeString(
          Files.createDirectories(project.resolve(".mvn")).resolve("jvm.config"), JVM_FLAGS);
      Files.writeString(project.resolve("pom.xml"), pom(dependencies));
      run(command, project);
      return Arrays.stream(Files.readString(project.resolve("jars")).split(File.pathSeparator, -1))
          .filter(entry -> !entry.isBlank() && !entry.endsWith(".pom"))
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Maven could not be asked for 'dependencies': " + Text.cause(e));
    }
  }

  private String executable() {
    Stream<String> homes =
        Stream.of(environment.get("MAVEN_HOME"), System.getProperty("maven.home"))
            .flatMap(Stream::ofNullable)
            .map(home -> home + "/bin");
    return Stream.concat(
            Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1)),
            homes)
        .filter(folder -> !folder.isEmpty())
        .map(folder -> new File(folder, "mvn"))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getAbsolutePath)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "'dependencies' needs Maven, and there is no 'mvn' on the PATH or under"
                        + " MAVEN_HOME; install it, or name the jars under 'classpath'"));
  }

  private void run(List<String> command, Path project) throws IOException {
    Path log = project.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    // A build that runs this JVM may have left the place of its own project.
    builder.environment().remove("MAVEN_BASEDIR");
    builder.environment().putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
    Process maven = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(MAX_MINUTES);
    try {
      maven.getOutputStream().close();
      while (!maven.waitFor(100, TimeUnit.MILLISECONDS)) {
        Interruption.check();
        if (System.nanoTime() - deadline > 0) {
          throw new InconclusiveException(
              "Maven did not resolve 'dependencies' in " + MAX_MINUTES + " minutes");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (maven.isAlive()) {
        maven.descendants().forEach(ProcessHandle::destroyForcibly);
        maven.destroyForcibly().onExit().join();
      }
    }
    if (maven.exitValue() != 0) {
      Interruption.check();
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      throw new BadInputException(
          "Maven cannot resolve 'dependencies' (exit status %d): %s"
              .formatted(maven.exitValue(), cause(output)));
    }
  }

  /** Returns Maven's own words, without its advice and the name of the POM written here. */
  private static String cause(String output) {
    return output
        .replaceAll("\\e\\[[\\d;]*m", "")
        .lines()
        .map(line -> line.replaceFirst("^\\[ERROR]", "").strip())
        .takeWhile(line -> !line.startsWith("To see the full stack trace"))
        .map(line -> line.replaceFirst(".* for project ninelives:scenario:\\S+:? *", ""))
        .map(line -> line.replaceFirst(" *-> \\[Help \\d+]", ""))
        .filter(line -> !line.isEmpty())
        .limit(10)
        .collect(Collectors.joining("\n  "));
  }

  private static String pom(List<Dependency> dependencies) {
    StringBuilder exclusions = new StringBuilder();
    for (Dependency dependency : dependencies) {
      if (dependency instanceof Dependency.Exclusion one) {
        exclusions.append(
            "<exclusion><groupId>%s</groupId><artifactId>%s</artifactId></exclusion>"
                .formatted(one.group(), one.artifact()));
      }
    }
    StringBuilder libraries = new StringBuilder();
    for (Dependency dependency : dependencies) {
      if (dependency instanceof Dependency.Library one) {
        libraries.append(
            """
            <dependency>
              <groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>
              <type>%s</type><classifier>%s</classifier><exclusions>%s</exclusions>
            </dependency>
            """
                .formatted(
                    one.group(),
                    one.artifact(),
                    one.version(),
                    one.type(),
                    one.classifier(),
                    exclusions));
      }
    }
    return """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>ninelives</groupId><artifactId>scenario</artifactId><version>1</version>
          <packaging>pom</packaging>
          <dependencies>%s</dependencies>
        </project>
        """
        .formatted(libraries);
  }
}
