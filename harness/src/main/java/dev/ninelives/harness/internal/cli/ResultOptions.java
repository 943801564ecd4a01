package dev.ninelives.harness.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags that say where results go. */
final class ResultOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Takes everything that is written (default: out).")
  Path out = Path.of("out");

  @Option(names = "--json", description = "Prints one JSON object for each scenario, one per line.")
  boolean json;
}
