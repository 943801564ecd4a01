package dev.ninelives.scenarios;

import dev.ninelives.harness.internal.campaign.ledger.Ledger;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Writes file workloads for the command, and reads their steps from its output. */
final class FileWorkloads {
  /** The folder of the workloads that are too long to stand in a test. */
  static final Path SOURCES = Ninelives.SCENARIOS.resolve("src/test/resources/files");

  private FileWorkloads() {}

  /** Returns the command on the tests' own Java, or on that of {@code JAVA25_HOME}. */
  static Ninelives onJava(int release, Path folder) {
    Ninelives ninelives = new Ninelives(folder);
    if (release == 25) {
      String home = System.getenv("JAVA25_HOME");
      Programs.requireThat(home != null, "JAVA25_HOME is not set");
      ninelives.environment.put("JAVA_HOME", Objects.requireNonNull(home));
    }
    return ninelives;
  }

  /** Writes {@code NAME.java} and its scenario, whose file name it returns. */
  static String write(Ninelives ninelives, String name, String members, String keys) {
    ninelives.write(
        name + ".java",
        """
        import dev.ninelives.objects.*;
        import java.io.*;
        import java.nio.*;
        import java.nio.channels.*;
        import java.nio.file.*;
        import java.util.*;
        public class %s implements FileWorkload {
        %s
        }
        """
            .formatted(name, members));
    ninelives.write(name + ".yaml", "workload: " + name + ".java\n" + keys);
    return name + ".yaml";
  }

  /** Returns what the first process did in the trace of a scenario's first violation. */
  static List<FileAction> steps(Ninelives ninelives, String name) {
    Ledger ledger = Ledger.read(ninelives.folder.resolve("out").resolve(name));
    return ledger.result().violations().get(0).trace().entries().stream()
        .filter(entry -> entry instanceof Entry.FileStep && entry.process() == 0)
        .map(entry -> ((Entry.FileStep) entry).action())
        .toList();
  }
}
