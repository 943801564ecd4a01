import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.util.Map;
import org.h2.mvstore.MVStore;

/**
 * Each commit to H2's MVStore raises every key to the next generation, all at once or not at all.
 */
public class MvStore implements FileWorkload {
  private final int keys;
  private final int commits;
  private final boolean exists;

  public MvStore(Parameters parameters) {
    keys = parameters.integer("keys", 20);
    commits = parameters.integer("commits", 3);
    exists = parameters.flag("exists", true);
  }

  @Override
  public void prepare(Path folder) {
    if (exists) {
      open(folder).closeImmediately();
    }
  }

  @Override
  public void run(Life life, Path folder) {
    MVStore store = open(folder);
    for (long generation = 1; generation <= commits; generation++) {
      for (int key = 0; key < keys; key++) {
        data(store).put(key, value(generation));
      }
      // A second map, so that a commit is seen apart from its values.
      store.openMap("commit " + generation).put("made", "yes");
      store.commit();
      store.sync();
      life.acknowledge(generation);
    }
    close(store);
  }

  /** Opening is the recovery. */
  @Override
  public void recover(Life life, Path folder) {
    close(open(folder));
  }

  @Override
  public void audit(Life life, Path folder) {
    MVStore store = open(folder);
    long generation = generation(store);
    assert !life.acknowledged().contains(generation + 1) : "a commit is lost";
    for (int key = 0; key < keys && generation > 0; key++) {
      assert value(generation).equals(data(store).get(key)) : "a value is damaged";
    }
  }

  void close(MVStore store) {
    store.close();
  }

  private static MVStore open(Path folder) {
    return new MVStore.Builder().fileName(folder + "/data.mv").autoCommitDisabled().open();
  }

  private static Map<Integer, String> data(MVStore store) {
    return store.openMap("data");
  }

  private static long generation(MVStore store) {
    long last = 0;
    while (store.hasMap("commit " + (last + 1))) {
      last++;
      assert "yes".equals(store.openMap("commit " + last).get("made")) : "a map is damaged";
    }
    return last;
  }

  private static String value(long generation) {
    return (generation + " ").repeat(200);
  }
}
