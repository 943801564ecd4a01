package dev.ninelives.harness.internal.jvm;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.CacheFolder;
import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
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
import java.util.function.Function;

/**
 * A class-data archive that lets a JVM skip most class loading. It is made on first use, from the
 * classes that one warm-up run loads, and kept in the user's cache folder. Without one, JVMs only
 * start more slowly, so no failure here is reported.
 */
public final class StartupArchive {
  private static final Duration KEPT_UNUSED = Duration.ofDays(7);
  private static final Duration LONGEST_RUN = Duration.ofMinutes(2);
  private static final int MOST_KEPT = 12;
  private static final WarmUp WORKER_WARM_UP =
      new WarmUp(
          "dev.ninelives.runner.internal.worker.WarmUpRun", folder -> List.of(folder.toString()));
  private static final Map<String, List<String>> OPTIONS = new HashMap<>();

  /** A program that loads what the JVM will, and gives its arguments when given an empty folder. */
  public record WarmUp(String mainClass, Function<Path, List<String>> arguments) {}

  private StartupArchive() {}

  /** Returns the options that use the archive for this command, or none. */
  public static synchronized List<String> forWorker(JvmCommand worker, WorkFolder folder) {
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
        if (!CommandArchive.isWhole(archive.toFile())) {
          make(worker, WORKER_WARM_UP, archive, folder);
        }
        Files.setLastModifiedTime(archive, FileTime.from(Instant.now()));
        options = new ArrayList<>(CommandArchive.FLAGS);
        options.add("-XX:SharedArchiveFile=" + archive);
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
  public static void make(JvmCommand jvm, WarmUp warmUp, Path archive, WorkFolder folder)
      throws IOException {
    Path scratch = Files.createDirectory(folder.newPath("start"));
    Path classList = scratch.resolve("classes");
    Path made = scratch.resolve("archive");
    Path draft = Files.createTempFile(archive.getParent(), "draft-", ".jsa");
    try {
      JvmCommand first =
          new JvmCommand(
              jvm.options(),
              jvm.classPath(),
              warmUp.mainClass(),
              warmUp.arguments().apply(scratch));
      run(first, "-XX:DumpLoadedClassList=" + classList);
      run(
          first,
          "-Xshare:dump",
          "-XX:SharedClassListFile=" + classList,
          "-XX:SharedArchiveFile=" + made);
      Files.copy(made, draft, StandardCopyOption.REPLACE_EXISTING);
      draft.toFile().setWritable(true);
      try (RandomAccessFile written = new RandomAccessFile(draft.toFile(), "rw")) {
        written.seek(written.length());
        written.writeLong(written.length());
        written.getFD().sync();
      }
      Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      WorkFolder.delete(scratch);
    }
    prune(requireNonNull(archive.getParent()));
  }

  private static void run(JvmCommand warmUp, String... more) throws IOException {
    List<String> options = new ArrayList<>(warmUp.options());
    options.addAll(List.of(more));
    JvmCommand command =
        new JvmCommand(options, warmUp.classPath(), warmUp.mainClass(), warmUp.arguments());
    try (Backend backend = new LocalBackend()) {
      Backend.Running jvm = backend.start(command, OutputStream.nullOutputStream());
      long deadline = System.nanoTime() + LONGEST_RUN.toNanos();
      int status = -1;
      while (status < 0 && !Interruption.isRequested() && System.nanoTime() - deadline < 0) {
        status = jvm.exit().copy().completeOnTimeout(-1, 50, TimeUnit.MILLISECONDS).join();
      }
      jvm.kill();
      jvm.exit().join();
      if (status != 0) {
        throw new IOException("the first start ended with status " + status);
      }
    }
  }

  /** A JVM whose archive has gone starts without it. */
  private static void prune(Path cache) throws IOException {
    File[] archives =
        cache
            .toFile()
            .listFiles((in, name) -> name.matches("(worker|command|draft)-\\w+\\.jsa(\\.tried)?"));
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
