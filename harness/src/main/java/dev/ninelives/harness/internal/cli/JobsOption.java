package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.BadInputException;
import picocli.CommandLine.Option;

/** The flag that runs scenarios side by side. */
final class JobsOption {
  private static final int MOST_JOBS = 256;

  @Option(
      names = {"--jobs", "-j"},
      paramLabel = "N",
      description = "How many scenarios to work on at once (default: 1).")
  private int jobs = 1;

  int count() {
    if (jobs < 1 || jobs > MOST_JOBS) {
      throw new BadInputException("--jobs " + jobs, "must be 1 to " + MOST_JOBS);
    }
    return jobs;
  }
}
