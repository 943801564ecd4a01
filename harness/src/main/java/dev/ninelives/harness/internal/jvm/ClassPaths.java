package dev.ninelives.harness.internal.jvm;

import dev.ninelives.harness.internal.base.InconclusiveException;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the jars and folders that child JVMs need, without loading anything from them. */
public final class ClassPaths {
  private ClassPaths() {}

  /** Returns the places that hold these classes, each once. */
  public static List<String> holding(String... classNames) {
    Set<String> places = new LinkedHashSet<>();
    for (String className : classNames) {
      String place = find(className, ClassPaths.class.getClassLoader());
      if (place == null) {
        throw new InconclusiveException("the class path lacks " + className);
      }
      places.add(place);
    }
    return List.copyOf(places);
  }

  /** Returns the jar or folder from which a loader would take a class, or null. */
  public static @Nullable String find(String className, ClassLoader loader) {
    String resource = className.replace('.', '/') + ".class";
    URL url = loader.getResource(resource);
    try {
      if (url != null && url.getProtocol().equals("jar")) {
        return Path.of(((JarURLConnection) url.openConnection()).getJarFileURL().toURI())
            .toString();
      }
      if (url != null && url.getProtocol().equals("file")) {
        String file = Path.of(url.toURI()).toString();
        return file.substring(0, file.length() - resource.length() - 1);
      }
      return null;
    } catch (IOException | URISyntaxException e) {
      throw new InconclusiveException("cannot tell where " + url + " is: " + e.getMessage());
    }
  }

  /** Returns the class and module paths that this JVM was started with, as absolute paths. */
  public static List<String> ofThisJvm() {
    return Stream.of("java.class.path", "jdk.module.path")
        .flatMap(key -> Arrays.stream(System.getProperty(key, "").split(File.pathSeparator)))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
        .distinct()
        .toList();
  }
}
