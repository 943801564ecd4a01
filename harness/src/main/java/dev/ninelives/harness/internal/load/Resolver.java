package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.harness.internal.scenario.Value;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns the names in one scenario into classes, and gathers the class path that holds them. */
public final class Resolver {
  private final Sources sources;
  private final List<String> libraries = new ArrayList<>();
  private final List<String> likelyLibraries;
  private final Set<String> compiled = new LinkedHashSet<>();
  private final SortedMap<String, String> texts = new TreeMap<>();

  /** Looks in {@code classPath} first, and then wherever this JVM does. */
  public Resolver(Sources sources, List<String> classPath) {
    this(sources, classPath, true);
  }

  /** As above, but without {@code ours} the only further classes are those of the API. */
  public Resolver(Sources sources, List<String> classPath, boolean ours) {
    this.sources = sources;
    Set<String> entries = new LinkedHashSet<>(classPath);
    entries.addAll(ours ? ClassPaths.ofThisJvm() : List.of());
    entries.addAll(ClassPaths.holding(Memory.class.getName()));
    libraries.addAll(entries);
    List<String> api = ClassPaths.holding(Memory.class.getName());

    likelyLibraries =
        libraries.stream()
            .filter(entry -> classPath.contains(entry) || api.contains(entry))
            .toList();
  }

  /** Returns the class path of all that was resolved so far. */
  public List<String> classPath() {
    return Stream.concat(compiled.stream(), libraries.stream()).toList();
  }

  /** Returns the text of each source file that was compiled, by its name. */
  public SortedMap<String, String> texts() {
    return texts;
  }

  /** Returns the class of a built-in name, a class name or a source file. */
  public String protocol(String name, String place) {
    Map<String, Catalog.Listing> listings = Catalog.protocols();
    Catalog.Listing listing = listings.get(Value.normal(name));
    return listing != null ? listing.className() : type(name, "protocol", listings.keySet(), place);
  }

  /** Returns the class of a source file or a class name. {@code known} are the built-in names. */
  public String type(String name, String what, Collection<String> known, String place) {
    if (name.endsWith(".java")) {
      return parameter(name, place);
    }
    // A nested class may be written with dots.
    for (String binary = name; Catalog.isClassName(binary); ) {
      if (exists(binary)) {
        return binary;
      }
      int dot = binary.lastIndexOf('.');
      binary = dot < 0 ? "" : binary.substring(0, dot) + "$" + binary.substring(dot + 1);
    }
    boolean likeAClass = Catalog.isClassName(name) && !name.equals(name.toLowerCase(Locale.ROOT));
    String hint =
        likeAClass
            ? " (a class needs --classpath, and a source file ends in .java)"
                + Nearest.hintIfClose(name, known)
            : Nearest.hint(name, known);
    throw new BadInputException(place, "unknown " + what + " '" + name + "'" + hint);
  }

  /** Returns the class of a source file, or any other value as it is. */
  public String parameter(String value, String place) {
    if (!value.endsWith(".java")) {
      return value;
    }
    Sources.Compiled source = sources.compile(Path.of(value), likelyLibraries, libraries, place);
    compiled.add(source.classFolder());
    texts.putAll(source.texts());
    return source.className();
  }

  private boolean exists(String className) {
    try (SubjectLoaders files = new SubjectLoaders(classPath())) {
      return files.classFile(className) != null;
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the class path", e);
    }
  }
}
