package dev.ninelives.harness.internal.report;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.report.result.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The source text that a result carries, by line. */
final class SourceLines {
  private final Map<String, List<String>> files = new HashMap<>();

  private SourceLines() {}

  static SourceLines of(Result result) {
    SourceLines sources = new SourceLines();
    for (Map.Entry<String, String> file : result.about().sources().entrySet()) {
      sources.files.put(file.getKey(), file.getValue().replace("\t", "    ").lines().toList());
    }
    return sources;
  }

  /** Returns how many lines a file has, or 0 if its text is not known. */
  int count(String file) {
    return files.getOrDefault(file, List.of()).size();
  }

  /** Returns a line, counted from 1, or nothing if there is none. */
  String line(String file, int number) {
    return number < 1 || number > count(file)
        ? ""
        : requireNonNull(files.get(file)).get(number - 1);
  }
}
