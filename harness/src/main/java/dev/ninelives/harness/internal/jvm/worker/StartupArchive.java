package dev.ninelives.harness.internal.jvm.worker;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.CacheFolder;
import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.jvm.JvmOptions;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A class-data archive that lets workers skip most class loading. It is made on first use, from one
 * first run of a worker's start, and kept in the user's cache folder. Without one, workers only
 * start more slowly, so no failure here is reported.
 */
final class StartupArchive {
  private static final Duration KEPT_UNUSED = Duration.ofDays(7);
  private static final int MOST_KEPT = 8;
  private static final Map<String, List<String>> OPTIONS = new HashMap<>();

  private StartupArchive() {}

  /** Returns the options that use the archive for this command, or none. */
  static synchronized List<String> options(JvmCommand worker, WorkFolder folder) {
    // The JVM archives classes from jars only.
    if (!worker.classPath().stream().allMatch(entry -> Files.isRegularFile(Path.of(entry)))) {
      return List.of();
    }
    try {
      String key = key(worker);
      List<String> options = OPTIONS.get(key);
      if (options == null) {
        OPTIONS.put(key, List.of());
        Path archive = CacheFolder.find().resolve("worker-" + key + ".jsa");
        if (!Files.exists(archive)) {
          make(worker, archive, folder);
        }
        Files.setLastModifiedTime(archive, FileTime.from(Instant.now()));
        // Mapped where it was made, the archive need not be copied to fix its pointers.
        options =
            List.of(
                "-XX:SharedArchiveFile=" + archive,
                "-Xlog:cds*=off",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:ArchiveRelocationMode=0");
        OPTIONS.put(key, options);
      }
      return options;
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }

  private static String key(JvmCommand worker) throws IOException {
    StringBuilder facts =
        new StringBuilder(Runtime.version() + " " + worker.line(LocalBackend.JAVA));
    // An archive fits only JVMs that lay their objects out as its maker did.
    JvmOptions.VARIABLES.forEach(variable -> facts.append(System.getenv(variable)));
    for (String jar : worker.classPath()) {
      facts.append(Files.getLastModifiedTime(Path.of(jar))).append(Files.size(Path.of(jar)));
    }
    return Digests.of(facts.toString());
  }

  /** Two commands may do this at once: each writes a draft, and the last rename wins. */
  private static void make(JvmCommand worker, Path archive, WorkFolder folder) throws IOException {
    Path warmUp = Files.createDirectory(folder.newPath("start"));
    Path classList = warmUp.resolve("classes");
    Path made = warmUp.resolve("archive");
    Path draft = Files.createTempFile(archive.getParent(), "draft-", ".jsa");
    try {
      run(worker, warmUp, "-XX:DumpLoadedClassList=" + classList);
      run(
          worker,
          warmUp,
          "-Xshare:dump",
          "-XX:SharedClassListFile=" + classList,
          "-XX:SharedArchiveFile=" + made);
      Files.copy(made, draft, StandardCopyOption.REPLACE_EXISTING);
      try (FileChannel written = FileChannel.open(draft)) {
        written.force(true); // A JVM crashes on an archive that is cut short.
      }
      Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      WorkFolder.delete(warmUp);
    }
    prune(requireNonNull(archive.getParent()));
  }

  private static void run(JvmCommand worker, Path warmUp, String... more) throws IOException {
    List<String> options = new ArrayList<>(worker.options());
    options.addAll(List.of(more));
    String main = "dev.ninelives.runner.internal.worker.WarmUpRun";
    JvmCommand command =
        new JvmCommand(options, worker.classPath(), main, List.of(warmUp.toString()));
    try (Backend backend = new LocalBackend()) {
      Backend.Running jvm = backend.start(command, OutputStream.nullOutputStream());
      int status = jvm.exit().copy().completeOnTimeout(-1, 2, TimeUnit.MINUTES).join();
      jvm.kill();
      if (status != 0) {
        throw new IOException("the first start ended with status " + status);
      }
    }
  }

  /** A worker whose archive has gone starts without it. */
  private static void prune(Path cache) throws IOException {
    File[] archives =
        cache.toFile().listFiles((in, name) -> name.matches("(worker|draft)-\\w+\\.jsa"));
    if (archives == null) {
      return;
    }
    Arrays.sort(archives, Comparator.comparingLong(File::lastModified).reversed());
    for (int i = 0; i < archives.length; i++) {
      Instant used = Instant.ofEpochMilli(archives[i].lastModified());
      if (i >= MOST_KEPT || used.plus(KEPT_UNUSED).isBefore(Instant.now())) {
        Files.deleteIfExists(archives[i].toPath());
      }
    }
  }
}
