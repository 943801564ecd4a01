import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import net.openhft.chronicle.hash.locks.InterProcessDeadLockException;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * Two processes put entries into one persisted Chronicle Map. After a kill, its documentation asks
 * for {@code recoverPersistedTo} once no other process has the map open, which is when the audit
 * runs.
 */
public final class SharedMap implements FileWorkload {
  private final boolean overwrites;

  public SharedMap(Parameters parameters) {
    overwrites = parameters.flag("overwrite", false);
  }

  private static ChronicleMapBuilder<String, String> builder() {
    return ChronicleMap.of(String.class, String.class)
        .entries(16)
        .actualSegments(1)
        .averageKey("p0 key 0")
        .averageValue("value 0");
  }

  @Override
  public void prepare(Path folder) throws IOException {
    try (ChronicleMap<String, String> map =
        builder().createPersistedTo(folder.resolve("map").toFile())) {
      map.put("old", "value 0");
    }
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (ChronicleMap<String, String> map =
        builder().createPersistedTo(folder.resolve("map").toFile())) {
      for (int i = 1; i <= 2; i++) {
        String key = "p" + life.process() + " key " + i;
        map.put(key, "value " + i);
        life.acknowledge(List.of(key, "value " + i));
      }
      if (overwrites) {
        map.put("old", "value 1");
      }
    } catch (InterProcessDeadLockException expected) {
      // The other process died with the segment's lock. After a minute, this is how the map says
      // so.
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    try (ChronicleMap<String, String> map =
        builder().recoverPersistedTo(folder.resolve("map").toFile(), true, corruption -> {})) {
      for (Object told : life.acknowledged()) {
        List<?> entry = (List<?>) told;
        assert entry.get(1).equals(map.get(entry.get(0))) : entry + " is lost";
      }
      assert map.containsKey("old") : "an entry that was being overwritten is gone";
      map.forEach(
          (key, value) -> {
            assert value.matches("value \\d") : key + " holds " + value;
          });
      map.put("new", "value 0");
    }
  }
}
