import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Region;
import dev.ninelives.objects.SharedQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A plain program adds to a queue in a region. The queue's two buffers lie in different blocks of
 * the file, and the second change uses the first of them again.
 */
public final class RegionQueue implements FileWorkload {
  private static final int CAPACITY = 300;

  private final boolean durable;
  private final int count;

  public RegionQueue(Parameters parameters) {
    durable = parameters.flag("durable", true);
    count = parameters.integer("items", 2);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (Region<SharedQueue> region = open(folder)) {
      for (long item = 1; item <= count; item++) {
        region.get().enqueue(item);
        if (!durable) {
          region.force();
        }
        life.acknowledge(item);
      }
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    List<Object> items = new ArrayList<>();
    try (Region<SharedQueue> region = open(folder)) {
      for (long item = region.get().dequeue();
          item != Memory.EMPTY;
          item = region.get().dequeue()) {
        assert item == items.size() + 1 : item + " came after " + items;
        items.add(item);
      }
    }
    assert items.containsAll(life.acknowledged()) : life.acknowledged() + " came back as " + items;
  }

  private Region<SharedQueue> open(Path folder) throws IOException {
    Path file = folder.resolve("queue.region");
    return durable
        ? Region.openDurable(file, 1, memory -> memory.queue("Q", CAPACITY))
        : Region.open(file, 1, memory -> memory.queue("Q", CAPACITY));
  }
}
