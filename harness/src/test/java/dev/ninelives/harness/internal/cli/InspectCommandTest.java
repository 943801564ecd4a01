package dev.ninelives.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.base.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class InspectCommandTest {
  @TempDir Path parent;
  private Path folder;

  @BeforeEach
  void save() throws IOException {
    folder = parent.resolve("audit.folder");
    Files.createDirectories(folder.resolve("data"));
    Files.createFile(folder.resolve("empty\033"));
    Files.createSymbolicLink(folder.resolve("latest"), Path.of("data/log"));
    try (RandomAccessFile log = new RandomAccessFile(folder.resolve("data/log").toFile(), "rw")) {
      log.writeBytes("head\n");
      log.seek(32);
      log.write(0xff);
      log.seek(10_000_000);
      log.writeBytes("tail");
    }
  }

  /** Returns what is printed, or the message of bad input, with the temporary folder left out. */
  private String inspect(Object... arguments) {
    StringWriter out = new StringWriter();
    new CommandLine(new InspectCommand())
        .setOut(new PrintWriter(out))
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              out.append("refused: ").append(((BadInputException) error).getMessage());
              return 2;
            })
        .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return out.toString().replace(parent + "/", "");
  }

  @Test
  void folderListsItsNamesWithTheirLengths() {
    assertThat(inspect(folder).lines())
        .containsExactly(
            "audit.folder: 4 names",
            "  data         folder",
            "  data/log     10,000,004 bytes",
            "  empty\\u001b  0 bytes",
            "  latest       link to data/log");
    assertThat(inspect("--json", folder))
        .hasLineCount(1)
        .contains(
            "{\"name\":\"data/log\",\"type\":\"file\",\"length\":10000004}",
            "{\"name\":\"latest\",\"type\":\"symlink\",\"target\":\"data/log\"}");
  }

  @Test
  void bytesFoldHolesAndRunsOfZeroesButNotOneRow() {
    assertThat(inspect(folder, "./data/log"))
        .isEqualTo(inspect(folder.resolve("data/log")))
        .isEqualTo(
            """
            audit.folder/data/log: 10,000,004 bytes
                     0  68 65 61 64 0a 00 00 00 00 00 00 00 00 00 00 00  head............
                    16  00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00  ................
                    32  ff 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00  ................
                    48  ... 9,999,952 bytes of zeroes
              10000000  74 61 69 6c                                      tail
            """);
    assertThat(inspect("--json", folder, "data/log"))
        .endsWith(
            "{\"offset\":48,\"zeroes\":9999952},{\"offset\":10000000,\"hex\":\"7461696c\"}]}\n");
    assertThat(inspect(folder, "empty\033")).hasLineCount(1);
  }

  @Test
  void nameThatIsNoFileOfTheFolderIsRefusedWithTheCause() {
    assertThat(inspect(folder, "data/lob")).startsWith("refused").contains("mean 'data/log'");
    assertThat(inspect(folder, "../audit.folder/data/log")).contains("has no file");
    assertThat(inspect(folder, "data")).endsWith("is a folder, not a file");
    assertThat(inspect(folder, "latest")).endsWith("is a link to data/log, not a file");
    assertThat(inspect(folder.resolve("data/log"), "x")).contains("is not a folder");
    assertThat(inspect(parent.resolve("gone"), "x")).endsWith("no such folder");
  }
}
