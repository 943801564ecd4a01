package dev.ninelives.runner.internal.life;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes class loaders for a subject. Each has static fields of its own, and prefers the subject's
 * class path to the worker's, apart from the API that both must share.
 */
public final class SubjectLoaders implements Closeable {
  private static final byte[] ABSENT = new byte[0];

  private final URLClassLoader resources;
  private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();

  public SubjectLoaders(List<String> classPath) throws IOException {
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = new File(classPath.get(i)).toURI().toURL();
    }
    resources = new URLClassLoader(urls, null);
  }

  /** Says whether a class is the JDK's or the API's, and so never loaded for a subject. */
  public static boolean isShared(String className) {
    return className.startsWith("java.")
        || className.startsWith("dev.ninelives.objects.")
        || className.equals("dev.ninelives.runner.internal.worker.OwnCallLog");
  }

  /** Says whether a class is of the package that users write against, and of none below it. */
  public static boolean isApi(String className) {
    String api = "dev.ninelives.objects.";
    return className.startsWith(api) && className.indexOf('.', api.length()) < 0;
  }

  /** Returns a new loader, in which {@code assert} statements are on. */
  public ClassLoader create() {
    return new Loader(this);
  }

  /** Returns a class file from the subject's class path, or null. */
  public byte @Nullable [] classFile(String className) throws IOException {
    byte[] bytes = classFiles.get(className);
    if (bytes == null) {
      URL url = resources.findResource(className.replace('.', '/') + ".class");
      bytes = ABSENT;
      if (url != null) {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
          bytes = in.readAllBytes();
        }
      }
      classFiles.put(className, bytes);
    }
    return bytes.length == 0 ? null : bytes;
  }

  /** Closes the jars. */
  @Override
  public void close() throws IOException {
    resources.close();
  }

  /** Prefers the classes of a subject's class path to its parent's, and adds the resources. */
  public static class Loader extends ClassLoader {
    protected final SubjectLoaders files;

    protected Loader(SubjectLoaders files) {
      super(SubjectLoaders.class.getClassLoader());
      this.files = files;
      setDefaultAssertionStatus(true);
    }

    /** Defines a class, or returns null to leave it to the parent. */
    protected @Nullable Class<?> defineOwn(String name) throws ClassNotFoundException {
      try {
        byte[] bytes = isShared(name) ? null : files.classFile(name);
        return bytes == null ? null : defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    @Override
    protected final synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      Class<?> own = loaded == null ? defineOwn(name) : loaded;
      return own == null ? super.loadClass(name, resolve) : own;
    }

    @Override
    protected @Nullable URL findResource(String name) {
      return files.resources.findResource(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
      return files.resources.findResources(name);
    }
  }
}
