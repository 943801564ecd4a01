package dev.ninelives.harness.internal.jvm;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * The jars and folders that a test can load from. Test runners pass them in a system property, in a
 * class loader of their own, or in the manifest of a temporary jar, which a replay must outlive.
 */
public final class TestClassPath {
  private final Set<Path> seen = new HashSet<>();
  private final List<String> entries = new ArrayList<>();

  private TestClassPath() {}

  /** Returns absolute paths that exist, and that hold {@code classes} among the rest. */
  public static List<String> of(List<Class<?>> classes) {
    TestClassPath path = new TestClassPath();
    classes.forEach(type -> path.addLoader(type.getClassLoader()));
    path.addLoader(Thread.currentThread().getContextClassLoader());
    path.addLoader(TestClassPath.class.getClassLoader());
    ClassPaths.ofThisJvm().forEach(entry -> path.add(Path.of(entry)));
    for (Class<?> type : classes) {
      String home = homeOf(type);
      if (home != null) {
        path.add(Path.of(home));
      }
    }
    return List.copyOf(path.entries);
  }

  public static @Nullable String homeOf(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null ? null : ClassPaths.find(type.getName(), loader);
  }

  private void addLoader(@Nullable ClassLoader loader) {
    if (loader != null) {
      addLoader(loader.getParent());
    }
    if (loader instanceof URLClassLoader listing) {
      Arrays.stream(listing.getURLs()).forEach(this::add);
    }
  }

  private void add(URL url) {
    if (url.getProtocol().equals("file")) {
      try {
        add(Path.of(url.toURI()));
      } catch (URISyntaxException | IllegalArgumentException unescaped) {
        add(Path.of(url.getPath()));
      }
    }
  }

  private void add(Path entry) {
    Path path = entry.toAbsolutePath().normalize();
    if (Files.exists(path) && seen.add(path) && !addManifestOnly(path)) {
      entries.add(path.toString());
    }
  }

  /** Adds what a jar points to, if that is all that the jar does, and says whether it is. */
  private boolean addManifestOnly(Path path) {
    if (Files.isDirectory(path)) {
      return false;
    }
    try (JarFile jar = new JarFile(path.toFile())) {
      Manifest manifest = jar.getManifest();
      String listed =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      if (listed == null || !jar.stream().allMatch(e -> e.getName().startsWith("META-INF/"))) {
        return false;
      }
      for (String one : listed.strip().split("\\s+", -1)) {
        add(path.toUri().resolve(one).toURL());
      }
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false; // The child's class loader makes of it what this JVM's did.
    }
  }
}
