package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds history files, and tells their formats apart by their content. */
public final class HistoryFiles {
  static final int MAX_BYTES = 1 << 30;
  static final int MAX_NESTING = 64;

  private static final Pattern EXTENSION = Pattern.compile("(?i)[^.].*\\.(edn|jsonl|log|txt)");

  /** The files in which Jepsen stores one history, the best first. */
  private static final List<String> STORED = List.of("history.edn", "history.txt", "jepsen.log");

  private static final List<String> STORED_BESIDE =
      List.of("results.edn", "test.jepsen", "test.fressian");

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
    // Two of Jepsen's files make a store, whose other logs and results are no histories.
    List<Path> stored = existing(folder, STORED);
    if (!stored.isEmpty() && stored.size() + existing(folder, STORED_BESIDE).size() > 1) {
      found.add(stored.get(0));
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

  private static List<Path> existing(Path folder, List<String> names) {
    return names.stream().map(folder::resolve).filter(Files::exists).toList();
  }

  /** Reads a history for a model, or with null for the built-in model that it implies. */
  public static History read(Path file, @Nullable String model) {
    try {
      return parse(file, TextFiles.read(file, MAX_BYTES), model);
    } catch (OutOfMemoryError e) {
      throw new InconclusiveException(
          file + ": does not fit in memory; give Java more, as with NINELIVES_OPTS=-Xmx8g");
    }
  }

  static History parse(Path file, String text, @Nullable String model) {
    History history;
    if (isJson(text)) {
      history = OwnFormat.read(file, text, model);
    } else if (JepsenEdn.recognises(file, text)) {
      history = JepsenHistory.of(file, JepsenEdn.read(file, text), model);
    } else {
      List<JepsenEvent> events = JepsenLog.read(file, text);
      if (events.isEmpty()) {
        throw new BadInputException(
            file.toString(),
            "holds no operations: expected a ninelives history, Jepsen EDN or Jepsen log lines");
      }
      history = JepsenHistory.of(file, events, model);
    }
    BuiltInModel.named(history.model()).ifPresent(builtIn -> requireCalls(history, builtIn));
    return history;
  }

  /** Says whether an object with a quoted key comes first, after any comments. */
  private static boolean isJson(String text) {
    boolean opened = false;
    for (int at = 0; at >= 0 && at < text.length(); ) {
      char next = text.charAt(at);
      if (next == '#' || text.startsWith("//", at)) {
        at = text.indexOf('\n', at);
      } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
        at = text.indexOf("*/", at + 2) + 2;
      } else if (Character.isWhitespace(next) || (!opened && (next == '[' || next == '{'))) {
        opened |= next == '{';
        at++;
      } else {
        return opened && next == '"';
      }
    }
    return false;
  }

  private static void requireCalls(History history, BuiltInModel model) {
    for (Span span : history.spans()) {
      try {
        model.require(span.call());
      } catch (BadInputException e) {
        throw fault(history.file(), history.lineOf(span.start()), String.valueOf(e.getMessage()));
      }
    }
  }

  static BadInputException fault(Path file, int line, String cause) {
    return new BadInputException(file + ":" + line, cause);
  }
}
