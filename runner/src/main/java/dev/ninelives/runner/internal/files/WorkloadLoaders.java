package dev.ninelives.runner.internal.files;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.wire.Remark;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class loader for each life of a file workload. Each loads the workload's own classes
 * afresh: those in folders, and those in the jar that holds the workload. The other jars are
 * libraries, whose classes lives share unless they are isolated or the workload is in one of their
 * packages. No loader shows a library of ours.
 */
final class WorkloadLoaders {
  /** So many bytes of libraries' classes are quicker to load afresh than to doubt. */
  private static final long SMALL_LIBRARIES_BYTES = 128 << 10;

  private static final Set<String> API =
      Set.of(FileWorkload.class.getName(), Life.class.getName(), Parameters.class.getName());

  private static final Properties AT_START = (Properties) System.getProperties().clone();

  private final Properties properties;
  private final Subject subject;
  private final boolean isolated;
  private final List<URL> all = new ArrayList<>();
  private final List<URL> own = new ArrayList<>();
  private final URLClassLoader ownFiles;
  private final Map<String, Boolean> workloadClasses = new ConcurrentHashMap<>();
  private final List<URL> jars = new ArrayList<>();
  private final boolean mayShare;
  private final Properties setByLibraries = new Properties();
  private volatile @Nullable ClassLoader shared;

  WorkloadLoaders(Subject subject, boolean isolated) throws IOException {
    this.subject = subject;
    this.isolated = isolated;
    long libraryBytes = 0;
    boolean inLibraryPackage = false;
    for (String entry : subject.classPath()) {
      File file = new File(entry);
      URL url = file.toURI().toURL();
      all.add(url);
      boolean isOwn = file.isDirectory() || (own.isEmpty() && holds(file, subject.className()));
      (isOwn ? own : jars).add(url);
      if (!isOwn && !holds(file, FileWorkload.class.getName())) {
        libraryBytes += file.length();
        inLibraryPackage |= holdsPackageOf(file, subject.className());
      }
    }
    ownFiles = new URLClassLoader(own.toArray(new URL[0]), null);
    // Only classes of one loader can use what is private to their package.
    mayShare = !isolated && !inLibraryPackage && libraryBytes > SMALL_LIBRARIES_BYTES;
    // Among several processes, many lives have begun before the first has loaded all that it needs.
    shared = mayShare && subject.processes() > 1 ? new LibraryLoader() : null;
    properties = (Properties) AT_START.clone();
    properties.setProperty("java.class.path", String.join(File.pathSeparator, subject.classPath()));
    System.setProperties((Properties) properties.clone());
  }

  private static boolean holds(File jar, String className) {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.getEntry(fileOf(className)) != null;
    } catch (IOException e) {
      return false; // The class loader passes over it too.
    }
  }

  private static boolean holdsPackageOf(File jar, String className) {
    String folder = folderOf(fileOf(className));
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.equals("module-info.class"))
          .anyMatch(name -> folderOf(name).equals(folder));
    } catch (IOException e) {
      return false;
    }
  }

  private static String folderOf(String entry) {
    return entry.substring(0, entry.lastIndexOf('/') + 1);
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  boolean serve(Subject other, boolean otherIsolated) {
    return isolated == otherIsolated
        && subject.className().equals(other.className())
        && subject.classPath().equals(other.classPath());
  }

  /** Returns the system properties of one life. */
  Properties newProperties() {
    return mayShare ? new LifeProperties() : (Properties) properties.clone();
  }

  ClassLoader create() {
    ClassLoader libraries = shared;
    if (libraries != null) {
      RunningLives.remark(Remark.Kind.SHARED_LIBRARIES, "");
      return new Loader(own, libraries);
    }
    return mayShare ? new Loader(own, new LibraryLoader()) : new Loader(all, null);
  }

  boolean isWorkloadClass(String className) {
    Boolean known = workloadClasses.get(className);
    if (known == null) {
      known = ownFiles.findResource(fileOf(className)) != null;
      workloadClasses.put(className, known);
    }
    return known;
  }

  /** What a library's static initialiser sets holds for all lives, since it may not run again. */
  @SuppressWarnings("serial") // It is never serialized.
  private final class LifeProperties extends Properties {
    LifeProperties() {
      super(setByLibraries);
      putAll(properties);
    }

    @Override
    public synchronized Object put(Object key, Object value) {
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        if (frame.getMethodName().equals("<clinit>") && !isWorkloadClass(frame.getClassName())) {
          setByLibraries.put(key, value);
        }
      }
      return super.put(key, value);
    }
  }

  /** Loads the libraries for one life. The first that has to load much serves all later lives. */
  private final class LibraryLoader extends Loader {
    private final AtomicLong loadedBytes = new AtomicLong();

    static {
      registerAsParallelCapable();
    }

    LibraryLoader() {
      super(jars, null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> type = super.findClass(name);
      if (shared == null && loadedBytes.addAndGet(sizeOf(name)) > SMALL_LIBRARIES_BYTES) {
        shared = this;
      }
      return type;
    }

    private long sizeOf(String className) {
      try (InputStream in = getResourceAsStream(fileOf(className))) {
        return in == null ? 0 : in.available();
      } catch (IOException e) {
        return 0; // At worst the libraries are loaded afresh.
      }
    }
  }

  /** Looks in the JDK, then in its own places, and then in the libraries. */
  private class Loader extends URLClassLoader {
    private final @Nullable ClassLoader next;

    static {
      registerAsParallelCapable();
    }

    Loader(List<URL> places, @Nullable ClassLoader next) {
      super(places.toArray(new URL[0]), ClassLoader.getSystemClassLoader());
      this.next = next;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (API.contains(name)
          || name.startsWith("dev.ninelives.runner.internal.agent.")
          || JdkPackages.hold(name)) {
        return getParent().loadClass(name);
      } else if (next != null && !isWorkloadClass(name)) {
        return next.loadClass(name);
      }
      synchronized (getClassLoadingLock(name)) {
        Class<?> loaded = findLoadedClass(name);
        if (loaded == null && isWorkloadClass(name)) {
          setClassAssertionStatus(name, true);
        }
        return loaded == null ? findClass(name) : loaded;
      }
    }

    @Override
    public @Nullable URL getResource(String name) {
      URL url = findResource(name);
      url = url == null && next != null ? next.getResource(name) : url;
      URL jdk = url == null ? getParent().getResource(name) : null;
      return jdk != null && jdk.getProtocol().equals("jrt") ? jdk : url;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      List<URL> urls = Collections.list(findResources(name));
      if (next != null) {
        urls.addAll(Collections.list(next.getResources(name)));
      }
      return Collections.enumeration(urls);
    }
  }

  /** The packages of the JDK's modules. */
  private static final class JdkPackages {
    private static final Set<String> NAMES = new HashSet<>();

    static {
      for (Module module : ModuleLayer.boot().modules()) {
        NAMES.addAll(module.getPackages());
      }
    }

    static boolean hold(String className) {
      return NAMES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }
  }
}
