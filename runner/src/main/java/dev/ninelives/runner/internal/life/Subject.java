package dev.ninelives.runner.internal.life;

import java.util.List;
import java.util.Map;

/**
 * The code under test, and all that it is told.
 *
 * @param className a {@code Consensus} or a {@code Workload}
 * @param classPath the jars and folders that hold it
 * @param parameters what its constructor may ask for
 * @param proposals one for each process
 */
public record Subject(
    String className,
    List<String> classPath,
    Map<String, String> parameters,
    List<Long> proposals) {

  public int processes() {
    return proposals.size();
  }
}
