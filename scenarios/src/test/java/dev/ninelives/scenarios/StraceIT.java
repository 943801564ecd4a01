package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.runner.internal.trace.FileAction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The agent's writes, renames and flushes are the kernel's: none is missing, and none comes twice.
 */
@Tag("long")
class StraceIT {
  private static final String CALLS =
      "write,pwrite64,writev,pwritev,pwritev2,sendfile,copy_file_range,rename,renameat,renameat2,fsync,fdatasync";
  private static final Pattern CALL =
      Pattern.compile("\\d+ +(\\w+)\\(.*?/home/0/folder/?([^>\"]*)[>\"](.*)");
  private static final Pattern LENGTH = Pattern.compile(", \"\"\\.\\.\\., (\\d+)");

  private record Library(String coordinates, String calls) {}

  private static final Map<String, Library> LIBRARIES =
      Map.of(
          "Tape",
          new Library(
              "com.squareup:tape:1.2.3",
              """
              var queue = new com.squareup.tape.QueueFile(folder.resolve("queue").toFile());
              for (int i = 1; i < 12; i++) { queue.add(new byte[900]); if (i % 3 == 0) { queue.remove(); } }
              queue.close();
              """),
          "MvStore",
          new Library(
              "com.h2database:h2:2.5.252",
              """
              var store = new org.h2.mvstore.MVStore.Builder().fileName(folder + "/store").autoCommitDisabled().open();
              for (int i = 0; i < 10; i++) { store.openMap("map").put(i, i); store.commit(); store.sync(); }
              store.close();
              """),
          "Lucene",
          new Library(
              "org.apache.lucene:lucene-core:9.12.3",
              """
              var directory = org.apache.lucene.store.FSDirectory.open(folder);
              try (var writer = new org.apache.lucene.index.IndexWriter(directory, new org.apache.lucene.index.IndexWriterConfig())) {
                for (int i = 0; i < 3; i++) {
                  writer.addDocument(List.of(new org.apache.lucene.document.StoredField("n", i)));
                  writer.commit();
                }
              }
              """));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"17, Tape", "25, Tape", "17, MvStore", "25, MvStore", "17, Lucene", "25, Lucene"})
  void stepsAreTheSystemCalls(int java, String name) {
    Ninelives ninelives = FileWorkloads.onJava(java, folder);
    Library library = LIBRARIES.get(name);

    List<String> calls =
        traced(ninelives, library.calls(), "dependencies: [" + library.coordinates() + "]");

    assertThat(steps(ninelives)).hasSizeGreaterThan(20).isEqualTo(calls);
  }

  @Test
  void flushThatTheAgentMissesShows() {
    Ninelives ninelives = new Ninelives(folder);

    List<String> calls =
        traced(
            ninelives,
            "new ProcessBuilder(\"sync\", Files.writeString(folder.resolve(\"f\"), \"abc\").toString()).start().waitFor();",
            "");

    assertThat(steps(ninelives)).containsExactly("write f 3");
    assertThat(calls).containsExactly("write f 3", "flush f");
  }

  /** Runs one trial without a crash. Its audit fails, so that its steps are kept. */
  private static List<String> traced(Ninelives ninelives, String run, String keys) {
    String strace = Programs.require("strace").toString();
    String scenario =
        FileWorkloads.write(
            ninelives,
            "Traced",
            "public void run(Life life, Path folder) throws Exception { %s }\npublic void audit(Life life, Path folder) { assert false; }"
                .formatted(run),
            "schedule: []\nexpect: audit\n" + keys);
    List<String> prefix =
        List.of(strace, "-f", "--seccomp-bpf", "-y", "-s0", "-o", "calls", "-e", "trace=" + CALLS);
    ninelives.startUnder(prefix, "run", scenario).finish().expect(0);
    return ninelives
        .read("calls")
        .lines()
        .map(CALL::matcher)
        .filter(Matcher::matches)
        .map(StraceIT::describe)
        .toList();
  }

  private static String describe(Matcher call) {
    String name = call.group(2).isEmpty() ? "." : call.group(2);
    Matcher length = LENGTH.matcher(call.group(3));
    return switch (call.group(1)) {
      case "fsync", "fdatasync" -> "flush " + name;
      case "rename", "renameat", "renameat2" -> "rename " + name;
      default -> "write " + name + " " + (length.find() ? length.group(1) : call.group());
    };
  }

  private static List<String> steps(Ninelives ninelives) {
    return FileWorkloads.steps(ninelives, "Traced").stream().flatMap(StraceIT::describe).toList();
  }

  private static Stream<String> describe(FileAction action) {
    return switch (action.type()) {
      case WRITE, SYNC_WRITE -> Stream.of("write " + action.path() + " " + action.length());
      case FLUSH -> Stream.of("flush " + action.path());
      case RENAME -> Stream.of("rename " + action.path());
      default -> Stream.empty();
    };
  }
}
