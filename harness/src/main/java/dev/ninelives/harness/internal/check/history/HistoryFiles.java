package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.base.TextFiles;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds history files, and tells their formats apart by their content. */
public final class HistoryFiles {
  static final int MAX_BYTES = 64 << 20;
  static final int MAX_NESTING = 64;

  private static final Pattern EXTENSION = Pattern.compile("(?i)[^.].*\\.(edn|jsonl|log|txt)");
  private static final Pattern JSON = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+\"");

  private HistoryFiles() {}

  /** Returns a file as it is, or the histories under a folder in the order of their names. */
  public static List<Path> find(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> found = new ArrayList<>();
    collect(path, found);
    if (found.isEmpty()) {
      throw new BadInputException(path.toString(), "holds no history (.edn, .jsonl, .log or .txt)");
    }
    return found;
  }

  private static void collect(Path folder, List<Path> found) {
    // Jepsen stores logs, results and the same history as text beside this file.
    Path stored = folder.resolve("history.edn");
    if (Files.exists(stored) && Files.exists(folder.resolve("results.edn"))) {
      found.add(stored);
      return;
    }
    List<Path> children;
    try (Stream<Path> listing = Files.list(folder)) {
      children = listing.sorted().toList();
    } catch (IOException e) {
      throw new BadInputException(folder.toString(), "cannot be listed: " + Text.cause(e));
    }
    for (Path child : children) {
      String name = String.valueOf(child.getFileName());
      if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS) && !name.startsWith(".")) {
        collect(child, found);
      } else if (!Files.isDirectory(child) && EXTENSION.matcher(name).matches()) {
        found.add(child);
      }
    }
  }

  /** Reads a history for a model, or with null for the built-in model that it implies. */
  public static History read(Path file, @Nullable String model) {
    return parse(file, TextFiles.read(file, MAX_BYTES), model);
  }

  static History parse(Path file, String text, @Nullable String model) {
    History history;
    if (JSON.matcher(text).lookingAt()) {
      history = OwnFormat.read(file, text, model);
    } else {
      List<JepsenEvent> events =
          JepsenEdn.recognises(file, text)
              ? JepsenEdn.read(file, text)
              : JepsenLog.read(file, text);
      history = JepsenHistory.of(file, events, model);
    }
    if (history.spans().stream().noneMatch(Span::returned)) {
      throw new BadInputException(
          file.toString(), "holds no operation that returned: nothing to check");
    }
    Optional<BuiltInModel> builtIn = BuiltInModel.named(history.model());
    for (Span span : history.spans()) {
      try {
        builtIn.ifPresent(known -> known.require(span.call()));
      } catch (BadInputException e) {
        throw fault(file, history.lineOf(span.start()), String.valueOf(e.getMessage()));
      }
    }
    return history;
  }

  static BadInputException fault(Path file, int line, String cause) {
    return new BadInputException(file + ":" + line, cause);
  }
}
