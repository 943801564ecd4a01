import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;
import java.util.prefs.BackingStoreException;
import java.util.prefs.Preferences;

/** Once flush returns, the JDK's Preferences promise that all changes "have become permanent". */
public final class UserPreferences implements FileWorkload {
  @Override
  public void prepare(Path folder) throws BackingStoreException {
    save(folder, "red");
  }

  @Override
  public void run(Life life, Path folder) throws BackingStoreException {
    save(folder, "blue");
    life.acknowledge("flushed");
  }

  @Override
  public void audit(Life life, Path folder) {
    String colour = root(folder).get("colour", "none");
    assert colour.equals("blue") || colour.equals("red") : "all preferences are gone";
    assert colour.equals("blue") || life.acknowledged().isEmpty() : "a flushed change is lost";
  }

  private static void save(Path folder, String colour) throws BackingStoreException {
    root(folder).put("colour", colour);
    root(folder).flush();
  }

  /** The JDK reads this property once, so the scenario gives each life a JVM of its own. */
  private static Preferences root(Path folder) {
    System.setProperty("java.util.prefs.userRoot", folder.toString());
    return Preferences.userRoot();
  }
}
