import dev.ninelives.objects.Parameters;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreTool;

/** The same, and each life ends with H2's compaction, which copies the live data to a new file. */
public final class CompactedMvStore extends MvStore {
  public CompactedMvStore(Parameters parameters) {
    super(parameters);
  }

  @Override
  void close(MVStore store) {
    String file = store.getFileStore().getFileName();
    store.close();
    MVStoreTool.compact(file, /* compress= */ false);
  }
}
