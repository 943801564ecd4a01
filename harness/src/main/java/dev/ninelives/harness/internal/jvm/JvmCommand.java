package dev.ninelives.harness.internal.jvm;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A JVM to start.
 *
 * @param options flags for the JVM
 * @param classPath its own class path
 * @param mainClass what it runs
 * @param arguments what that is given
 */
public record JvmCommand(
    List<String> options, List<String> classPath, String mainClass, List<String> arguments) {
  /** Returns the words of the command line, for the given {@code java} program. */
  public List<String> line(String java) {
    List<String> line = new ArrayList<>();
    line.add(java);
    line.addAll(options);
    line.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), mainClass));
    line.addAll(arguments);
    return line;
  }

  JvmCommand withFirstArgument(String argument) {
    return new JvmCommand(
        options,
        classPath,
        mainClass,
        Stream.concat(Stream.of(argument), arguments.stream()).toList());
  }
}
