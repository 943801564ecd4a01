import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Replaces a file by writing a draft and renaming it. No kill can harm that. To survive a power
 * loss it needs two flushes: of the draft before the rename, and of the folder after it.
 */
public final class ReplacedFile implements FileWorkload {
  private final boolean flushData;
  private final boolean flushFolder;

  public ReplacedFile(Parameters parameters) {
    flushData = parameters.flag("flush-data", true);
    flushFolder = parameters.flag("flush-folder", true);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.writeString(folder.resolve("settings"), "old");
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), "new");
    if (flushData) {
      flush(draft);
    }
    Files.move(draft, folder.resolve("settings"), ATOMIC_MOVE);
    if (flushFolder) {
      flush(folder);
    }
    life.acknowledge("saved");
  }

  private static void flush(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    String found = Files.readString(folder.resolve("settings"));
    boolean saved = life.acknowledged().contains("saved");
    if (!found.equals("new") && (saved || !found.equals("old"))) {
      throw new AssertionError("the settings read '" + found + "'");
    }
  }
}
