package dev.ninelives.harness.internal.load;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import dev.ninelives.runner.internal.worker.OwnCallLog.Use;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/**
 * The calls on files and clocks that code on a {@code Memory} may make for itself. The classes that
 * have some are replaced by copies that log them; all other code runs as it is.
 *
 * @param folder holds those copies, and the log
 * @param clockMayEndWaits whether a loop may read a clock
 */
public record OwnCalls(Path folder, boolean clockMayEndWaits) {
  private static final String LOG = "calls.log";

  /**
   * What the log shows.
   *
   * @param readBack names a file that the code wrote and read back, with the lines, or is null
   * @param clock names the calls that read a clock, with their lines, or is null
   */
  public record Seen(@Nullable String readBack, @Nullable String clock) {}

  /** Takes a subject's {@link ReachableClasses}. Returns null if they have no such call. */
  public static @Nullable OwnCalls watch(
      Subject subject, Collection<ClassNode> classes, WorkFolder work) {
    List<ClassNode> callers = classes.stream().filter(OwnCalls::hasAny).toList();
    if (callers.isEmpty()) {
      return null;
    }
    Path folder = work.newPath("logging");
    try (SubjectLoaders files = new SubjectLoaders(subject.classPath())) {
      for (ClassNode type : callers) {
        Path copy = folder.resolve(type.name + ".class");
        Files.createDirectories(copy.getParent());
        Files.write(
            copy,
            OwnCallRewriter.rewrite(
                requireNonNull(files.classFile(type.name)), folder.resolve(LOG).toString()));
      }
      Files.createFile(folder.resolve(LOG));
    } catch (IOException | IndexOutOfBoundsException e) {
      throw new InconclusiveException(
          "cannot rewrite the calls on files and clocks of " + subject.className() + ": " + e);
    }
    return new OwnCalls(folder, ClockLoops.existIn(classes));
  }

  private static boolean hasAny(ClassNode type) {
    return !type.name.matches("dev/ninelives/.*/internal/.*")
        && type.methods.stream()
            .flatMap(method -> Arrays.stream(method.instructions.toArray()))
            .anyMatch(instruction -> OwnCallRewriter.useOf(instruction) != null);
  }

  /** Returns the subject with the copies in place of its classes. */
  public Subject applyTo(Subject subject) {
    List<String> classPath = new ArrayList<>(List.of(folder.toString()));
    classPath.addAll(subject.classPath());
    return new Subject(subject.className(), classPath, subject.parameters(), subject.proposals());
  }

  /** Reads what the code has done so far. */
  public Seen seen() {
    try {
      return seenIn(
          new String(Files.readAllBytes(folder.resolve(LOG)), StandardCharsets.UTF_8)
              .lines()
              .sorted()
              .toList());
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the log of the code's calls on files", e);
    }
  }

  private static Seen seenIn(List<String> lines) {
    SortedMap<String, Map<Use, String>> sitesByFile = new TreeMap<>();
    List<String> clocks = new ArrayList<>();
    String readsOpenFile = null;
    for (String line : lines) {
      String[] parts = line.split("\t", 3);
      Use use = Use.valueOf(parts[0]);
      if (use == Use.CLOCK) {
        clocks.add(parts[2] + " at " + parts[1]);
      } else if (use == Use.READ_OPEN) {
        readsOpenFile = parts[1];
      } else {
        sitesByFile
            .computeIfAbsent(parts[2], file -> new EnumMap<>(Use.class))
            .putIfAbsent(use, parts[1]);
      }
    }
    String clock =
        clocks.isEmpty() ? null : String.join(", ", clocks.stream().distinct().limit(3).toList());
    for (Map.Entry<String, Map<Use, String>> file : sitesByFile.entrySet()) {
      String readBack = readBack(file.getValue(), readsOpenFile);
      if (readBack != null) {
        return new Seen(file.getKey() + readBack, clock);
      }
    }
    return new Seen(null, clock);
  }

  /** A log is appended to, and its writer may well look whether it is there, or how long. */
  private static @Nullable String readBack(Map<Use, String> sites, @Nullable String readsOpenFile) {
    String write =
        sites.getOrDefault(Use.WRITE, sites.getOrDefault(Use.UPDATE, sites.get(Use.APPEND)));
    String read = sites.get(Use.READ);
    if (read == null && sites.containsKey(Use.UPDATE)) {
      read = readsOpenFile;
    } else if (read == null && !sites.containsKey(Use.APPEND)) {
      read = sites.get(Use.LOOK);
    }
    return write == null || read == null
        ? null
        : " (" + write + ") and reads it back (" + read + ")";
  }
}
