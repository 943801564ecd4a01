package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.TextFiles;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * What differs in loading a {@code FileWorkload}. Its libraries are taken as they are, and never
 * searched.
 */
public final class FileWorkloads {
  private static final String NAME = Type.getInternalName(FileWorkload.class);
  private static final Pattern DECLARED =
      Pattern.compile("\\bimplements\\b[^{;]*\\bFileWorkload\\b");

  private FileWorkloads() {}

  /** Guesses, before anything is compiled, whether a scenario names one. */
  public static boolean seemsNamedBy(Scenario.Code code) {
    if (code.protocol().endsWith(".java")) {
      return DECLARED.matcher(TextFiles.read(Path.of(code.protocol()), 8 << 20)).find();
    }
    return Catalog.isClassName(code.protocol()) && isOne(code.protocol(), code.classPath());
  }

  /** Says whether a class is one. */
  public static boolean isOne(String className, List<String> classPath) {
    try (SubjectLoaders files = new SubjectLoaders(classPath)) {
      Deque<String> types = new ArrayDeque<>(List.of(className.replace('.', '/')));
      while (!types.isEmpty() && !types.contains(NAME)) {
        byte[] bytes = files.classFile(types.pop());
        ClassReader type = bytes == null ? null : new ClassReader(bytes);
        if (type != null && type.getSuperName() != null) {
          types.add(type.getSuperName());
          types.addAll(List.of(type.getInterfaces()));
        }
      }
      return !types.isEmpty();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return false; // The scan of its classes names the cause.
    }
  }

  /** Returns the same with only the workload's own classes: those in folders, and in its jar. */
  public static Subject withoutLibraries(Subject subject) {
    List<String> own = new ArrayList<>();
    for (String entry : subject.classPath()) {
      if (Files.isDirectory(Path.of(entry))
          || (own.isEmpty() && holds(entry, subject.className()))) {
        own.add(entry);
      }
    }
    return new Subject(subject.className(), own, subject.parameters(), subject.proposals());
  }

  /** Returns the same text for the same jars, wherever they lie. */
  public static String digestOfJars(List<String> classPath) {
    StringBuilder digest = new StringBuilder();
    for (String entry : classPath) {
      if (!Files.isDirectory(Path.of(entry)) && !holds(entry, FileWorkload.class.getName())) {
        try (ZipFile jar = new ZipFile(entry)) {
          digest
              .append(
                  jar.stream()
                      .mapToLong(ZipEntry::getCrc)
                      .reduce(0, (hash, crc) -> 31 * hash + crc))
              .append(' ');
        } catch (IOException expected) {
          // Class loaders pass over it too.
        }
      }
    }
    return digest.toString();
  }

  private static boolean holds(String jar, String className) {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.getEntry(className.replace('.', '/') + ".class") != null;
    } catch (IOException e) {
      return false;
    }
  }
}
