import dev.ninelives.objects.Parameters;
import org.h2.mvstore.MVStore;

/** The same, with the compaction that H2 2 can do in place as it closes. */
public final class CompactedMvStore extends MvStore {
  public CompactedMvStore(Parameters parameters) {
    super(parameters);
  }

  @Override
  void close(MVStore store) {
    store.close(/* allowedCompactionTime= */ 1000);
  }
}
