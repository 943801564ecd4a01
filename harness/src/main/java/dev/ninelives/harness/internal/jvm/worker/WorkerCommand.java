package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.StartupArchive;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.internal.Libraries;
import java.util.ArrayList;
import java.util.List;

/** The command line of a worker, without its arguments. */
public final class WorkerCommand {
  static final String MAIN = "dev.ninelives.runner.internal.worker.WorkerMain";

  /** A worker lives for a second or so: it should start fast and stay small. */
  private static final List<String> TUNING =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-Xms32m",
          "-Xmn24m",
          "-Xmx512m",
          "-Xshare:auto");

  private static final List<String> CHRONICLE =
      List.of(
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED",
          "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
          "-Dslf4j.internal.verbosity=ERROR");

  private WorkerCommand() {}

  /** Returns the command for a worker on this machine's Java, which has a start-up archive. */
  public static JvmCommand local(List<String> userOptions, WorkFolder folder) {
    JvmCommand plain = command(List.of(), Runtime.version().feature());
    List<String> ours = new ArrayList<>(StartupArchive.forWorker(plain, folder));
    ours.addAll(plain.options());
    return new JvmCommand(
        JvmOptions.combine(ours, userOptions), plain.classPath(), MAIN, List.of());
  }

  /** Returns the command for a Java of the given feature release. */
  public static JvmCommand command(List<String> userOptions, int javaRelease) {
    List<String> ours = new ArrayList<>(TUNING);
    ours.addAll(CHRONICLE);
    if (javaRelease >= 23) {
      ours.add("--sun-misc-unsafe-memory-access=allow");
    }
    List<String> classes = new ArrayList<>(List.of(MAIN, "dev.ninelives.objects.Memory"));
    classes.addAll(Libraries.CLASS_NAMES);
    List<String> classPath = ClassPaths.holding(classes.toArray(String[]::new));
    return new JvmCommand(JvmOptions.combine(ours, userOptions), classPath, MAIN, List.of());
  }
}
