import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Saves a settings file. Whenever the kill comes, the old settings or the new must be there. */
public final class Settings implements FileWorkload {
  private final boolean rename;

  public Settings(Parameters parameters) {
    rename = parameters.flag("rename", false);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.writeString(folder.resolve("settings"), "colour=red");
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    Path file = folder.resolve("settings");
    if (rename) {
      Path draft = Files.writeString(folder.resolve("settings.new"), "colour=blue");
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.writeString(file, "colour=blue");
    }
    life.acknowledge("saved");
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    String text = Files.readString(folder.resolve("settings"));
    boolean saved = life.acknowledged().contains("saved");
    assert text.equals("colour=blue") || (!saved && text.equals("colour=red"))
        : "the settings are '" + text + "'";
  }
}
