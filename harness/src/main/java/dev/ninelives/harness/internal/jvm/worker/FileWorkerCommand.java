package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.FileWorkload;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.objectweb.asm.ClassReader;

/** The command line of a file workload's worker, which has the agent. */
final class FileWorkerCommand {
  private static final String MAIN = "dev.ninelives.runner.internal.agent.FileWorkerMain";
  private static final String AGENT = "dev.ninelives.runner.internal.agent.Agent";

  /**
   * The last makes reflection start quickly from Java 18 on. The hooks call the JDK's natives by
   * it.
   */
  private static final List<String> TUNING =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-Xms64m",
          "-Xmn32m",
          "-Xmx2g",
          "-Xshare:auto",
          "-XX:-OmitStackTraceInFastThrow",
          "-Djdk.reflect.useNativeAccessorOnly=true");

  /** What libraries that map files commonly ask their users to open. */
  private static final List<String> OPENED =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.reflect",
          "java.nio",
          "java.util",
          "java.util.zip",
          "jdk.internal.misc",
          "jdk.internal.ref",
          "sun.nio.ch");

  private FileWorkerCommand() {}

  /** Returns the command for a Java of the given feature release. */
  static JvmCommand of(List<String> userOptions, int javaRelease, WorkFolder folder) {
    List<String> classPath =
        ClassPaths.holding(MAIN, FileWorkload.class.getName(), ClassReader.class.getName());
    List<String> ours = new ArrayList<>(TUNING);
    OPENED.forEach(name -> ours.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    if (javaRelease >= 23) {
      ours.addAll(
          List.of("--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"));
    }
    Path agent = agentFolder(folder);
    List<String> options = new ArrayList<>();
    options.add("-Xbootclasspath/a:" + String.join(File.pathSeparator, classPath));
    options.add("-javaagent:" + agent.resolve("agent.jar") + "=" + agent);
    options.addAll(JvmOptions.combine(ours, userOptions));
    return new JvmCommand(options, classPath, MAIN, List.of());
  }

  /**
   * The agent's jar is only a manifest, so it does not matter how the runner's classes are packed.
   */
  private static synchronized Path agentFolder(WorkFolder work) {
    Path folder = work.path().resolve("agent");
    if (!Files.exists(folder)) {
      Manifest manifest = new Manifest();
      Attributes attributes = manifest.getMainAttributes();
      attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
      attributes.putValue("Premain-Class", AGENT);
      attributes.putValue("Can-Retransform-Classes", "true");
      attributes.putValue("Can-Set-Native-Method-Prefix", "true");
      try (OutputStream file =
          Files.newOutputStream(Files.createDirectory(folder).resolve("agent.jar"))) {
        new JarOutputStream(file, manifest).close();
      } catch (IOException e) {
        throw new InconclusiveException("cannot write the agent's jar", e);
      }
    }
    return folder;
  }
}
