package dev.ninelives.harness.internal.maven;

import dev.ninelives.harness.internal.base.CacheFolder;
import dev.ninelives.harness.internal.base.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the jars of dependencies. Maven takes seconds to start, so its answer is kept: in this JVM
 * always, and in the user's cache folder unless a snapshot or a range could change it.
 */
public final class DependencyResolver {
  /** Ends a cached list, so that one which a power cut has shortened is not believed. */
  private static final String END = "end";

  private static @Nullable DependencyResolver shared;

  private final Maven maven;
  private final @Nullable Path cache;
  private final Map<List<Dependency>, List<String>> resolved = new HashMap<>();

  DependencyResolver(Map<String, String> environment, @Nullable Path cache) {
    this.maven = new Maven(environment);
    this.cache = cache;
  }

  /** Returns the one with this JVM's environment and the user's cache folder. */
  public static synchronized DependencyResolver ofUser() {
    if (shared == null) {
      try {
        shared = new DependencyResolver(System.getenv(), CacheFolder.find());
      } catch (IOException e) {
        shared = new DependencyResolver(System.getenv(), null);
      }
    }
    return shared;
  }

  /** Returns the absolute paths of the libraries and of all that they need at run time. */
  public synchronized List<String> jars(List<Dependency> dependencies) {
    List<String> jars = resolved.get(dependencies);
    if (jars == null || !allExist(jars)) {
      Path file = cacheFile(dependencies);
      jars = file == null ? null : read(file);
      if (jars == null) {
        jars = maven.resolve(dependencies);
        if (file != null && jars.stream().noneMatch(jar -> jar.contains("-SNAPSHOT"))) {
          write(file, jars);
        }
      }
      resolved.put(List.copyOf(dependencies), jars);
    }
    return jars;
  }

  private @Nullable Path cacheFile(List<Dependency> dependencies) {
    if (cache == null
        || dependencies.stream()
            .anyMatch(one -> one instanceof Dependency.Library library && library.canChange())) {
      return null;
    }
    try {
      List<String> texts = dependencies.stream().map(Dependency::text).toList();
      return cache.resolve("dependencies-" + Digests.of(texts + maven.configuration()) + ".txt");
    } catch (IOException e) {
      return null;
    }
  }

  private static @Nullable List<String> read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      int last = lines.size() - 1;
      return last > 0 && lines.get(last).equals(END) && allExist(lines.subList(0, last))
          ? List.copyOf(lines.subList(0, last))
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** Two commands may do this at once: each writes a draft, and the last rename wins. */
  private static void write(Path file, List<String> jars) {
    try {
      Path draft = Files.createTempFile(file.getParent(), "draft-", ".txt");
      try {
        Files.writeString(draft, String.join("\n", jars) + "\n" + END + "\n");
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException ignored) {
      // The next command asks Maven again.
    }
  }

  private static boolean allExist(List<String> jars) {
    return jars.stream().allMatch(jar -> new File(jar).isFile());
  }
}
