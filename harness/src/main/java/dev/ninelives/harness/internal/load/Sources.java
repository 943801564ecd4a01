package dev.ninelives.harness.internal.load;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.TextFiles;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles users' source files into the work folder, each once. */
public final class Sources {
  private final WorkFolder folder;
  private final Set<List<Object>> broken = new HashSet<>();
  private final Map<List<Object>, Compiled> compiled;
  private final int release;

  /**
   * The class that a file is named after, the folder that holds it, and the files that were read.
   */
  public record Compiled(String className, String classFolder, Map<String, String> texts) {}

  public Sources(WorkFolder folder) {
    this(folder, new ConcurrentHashMap<>(), Runtime.version().feature());
  }

  private Sources(WorkFolder folder, Map<List<Object>, Compiled> compiled, int release) {
    this.folder = folder;
    this.compiled = compiled;
    this.release = release;
  }

  /** Returns the same sources, compiled for a Java that may be older than this one. */
  public Sources forRelease(int javaRelease) {
    return new Sources(folder, compiled, javaRelease);
  }

  /**
   * Compiles a file, and the files beside it that it needs. Errors are in the compiler's words.
   *
   * @param likely the part of the class path that is tried first, with {@code java.base} alone,
   *     since opening all jars and modules takes a third of the time
   */
  public Compiled compile(Path source, List<String> likely, List<String> classPath, String place) {
    List<Object> key = List.of(source.toAbsolutePath().normalize(), classPath, release);
    if (broken.contains(key)) {
      throw new BadInputException(place, source + " does not compile");
    }
    try {
      return compiled.computeIfAbsent(
          key,
          first -> {
            try {
              return compileNow(source, likely, List.of("--limit-modules", "java.base"), place);
            } catch (BadInputException e) {
              return compileNow(source, classPath, List.of(), place);
            }
          });
    } catch (BadInputException e) {
      broken.add(key);
      throw e;
    }
  }

  private Compiled compileNow(
      Path source, List<String> classPath, List<String> moreOptions, String place) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          place, "compiling " + source + " needs a JDK, and this Java is a JRE");
    }
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      Path classes = Files.createDirectory(folder.newPath("classes"));
      List<String> options = new ArrayList<>(List.of("-d", classes.toString(), "-g"));
      options.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
      options.addAll(List.of("-sourcepath", String.valueOf(source.toAbsolutePath().getParent())));
      if (release < Runtime.version().feature()) {
        options.addAll(List.of("--release", Integer.toString(release)));
      }
      // No annotation processor may run here, and lives must not link concatenations as they start.
      options.addAll(List.of("-proc:none", "-Xprefer:source", "-XDstringConcat=inline"));
      options.addAll(moreOptions);
      Parsed main = new Parsed(source);
      JavaFileManager beside = new FilesBeside(files, main);
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  messages, beside, null, options, null, List.of(new SourceText(source)));
      task.addTaskListener(main);
      if (!task.call()) {
        throw new BadInputException(
            place, source + " does not compile\n" + messages.toString().strip());
      }
      if (!Files.exists(classes.resolve(main.name.replace('.', '/') + ".class"))) {
        throw new BadInputException(place, source + " must declare the class " + main.name);
      }
      return new Compiled(main.name, classes.toString(), main.texts);
    } catch (IOException e) {
      throw new InconclusiveException("cannot compile " + source, e);
    }
  }

  /** Finds the named file's package in that file's folder, whatever the folder is called. */
  private static final class FilesBeside extends ForwardingJavaFileManager<JavaFileManager> {
    private final Parsed main;

    FilesBeside(JavaFileManager files, Parsed main) {
      super(files);
      this.main = main;
    }

    @Override
    public Iterable<JavaFileObject> list(
        Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
        throws IOException {
      boolean beside =
          location.equals(StandardLocation.SOURCE_PATH) && packageName.equals(main.packageName);
      return super.list(location, beside ? "" : packageName, kinds, recurse);
    }
  }

  /** A source file as {@link TextFiles} reads it: the compiler would refuse a byte-order mark. */
  private static final class SourceText extends SimpleJavaFileObject {
    private final Path file;
    private final String text;

    SourceText(Path file) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      text = TextFiles.read(file, 8 << 20);
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  /** Keeps the files as they are parsed. The first is the one that was named. */
  private static final class Parsed implements TaskListener {
    private String name;
    private String packageName = "";
    private final Map<String, String> texts = new HashMap<>();

    Parsed(Path source) {
      name = String.valueOf(source.getFileName()).replaceFirst("\\.java$", "");
    }

    @Override
    public void finished(TaskEvent event) {
      CompilationUnitTree unit = event.getCompilationUnit();
      if (event.getKind() != TaskEvent.Kind.PARSE) {
        return;
      }
      if (texts.isEmpty() && unit.getPackageName() != null) {
        packageName = unit.getPackageName().toString();
        name = packageName + "." + name;
      }
      try {
        String file = String.valueOf(Path.of(unit.getSourceFile().toUri()).getFileName());
        texts.put(file, unit.getSourceFile().getCharContent(true).toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
