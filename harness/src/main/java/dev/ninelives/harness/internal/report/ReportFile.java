package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.InconclusiveException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Puts a report in place whole, over an earlier report but over nothing else. */
final class ReportFile {
  private static final String MARK = "<!-- Written by ninelives, which replaces this file.";
  private static final int VERSION = 1;

  /** The second line of every report. */
  static final String HEADER = MARK + " Report format " + VERSION + ". -->\n";

  private static final int HEAD_BYTES = 128;

  private ReportFile() {}

  static Path write(Path folder, String stem, String ending, String text) {
    try {
      Path builder = newDraft(folder, stem + ending);
      try {
        // Unlike a channel, this stream still writes on a thread that was interrupted.
        try (FileOutputStream out = new FileOutputStream(builder.toFile())) {
          out.write(text.getBytes(StandardCharsets.UTF_8));
          out.getFD().sync();
        }
        return place(builder, stem, ending);
      } finally {
        Files.deleteIfExists(builder);
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot write " + folder.resolve(stem + ending), e);
    }
  }

  /** A temporary file would be for its owner alone, and a CI server may read as another user. */
  private static Path newDraft(Path folder, String name) throws IOException {
    for (int number = 1; ; number++) {
      try {
        return Files.createFile(folder.resolve("." + name + "." + number + ".draft"));
      } catch (FileAlreadyExistsException expected) {
        // Another command is writing it.
      }
    }
  }

  private static Path place(Path builder, String stem, String ending) throws IOException {
    for (int number = 1; ; number++) {
      Path file = builder.resolveSibling(stem + (number == 1 ? "" : "-" + number) + ending);
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS) || isReport(file)) {
        return Files.move(builder, file, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  private static boolean isReport(Path file) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      return head.startsWith(MARK, head.indexOf('\n') + 1);
    } catch (IOException e) {
      return false;
    }
  }
}
