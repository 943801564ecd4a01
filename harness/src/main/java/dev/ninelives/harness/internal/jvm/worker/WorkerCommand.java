package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.util.ArrayList;
import java.util.List;

/** The command line of a worker, without its arguments. */
public final class WorkerCommand {
  static final String MAIN = "dev.ninelives.runner.internal.worker.WorkerMain";

  /** A worker lives for a second or so: it should start fast and stay small. */
  private static final List<String> TUNING =
      List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xms16m", "-Xmn8m", "-Xshare:auto");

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
    JvmCommand command = command(userOptions, Runtime.version().feature());
    List<String> options = new ArrayList<>(StartupArchive.options(plain, folder));
    options.addAll(command.options());
    return new JvmCommand(options, command.classPath(), MAIN, List.of());
  }

  /** Returns the command for a Java of the given feature release. */
  public static JvmCommand command(List<String> userOptions, int javaRelease) {
    List<String> options = new ArrayList<>(TUNING);
    if (userOptions.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
      options.add("-XX:+UseSerialGC");
    }
    if (userOptions.stream().anyMatch(option -> option.matches("-Xm[xsn].*"))) {
      options.removeIf(option -> option.matches("-Xm[sn].*"));
    } else {
      options.add("-Xmx512m");
    }
    options.addAll(CHRONICLE);
    if (javaRelease >= 23) {
      options.add("--sun-misc-unsafe-memory-access=allow");
    }
    options.addAll(userOptions);
    List<String> classPath =
        ClassPaths.holding(
            MAIN,
            "dev.ninelives.objects.Memory",
            "net.openhft.chronicle.bytes.BytesStore",
            "net.openhft.chronicle.core.Jvm",
            "net.openhft.posix.PosixAPI",
            "org.slf4j.LoggerFactory");
    return new JvmCommand(options, classPath, MAIN, List.of());
  }
}
