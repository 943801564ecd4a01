import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.util.List;
import org.ehcache.Cache;
import org.ehcache.PersistentCacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.config.units.MemoryUnit;
import org.ehcache.impl.config.store.disk.OffHeapDiskStoreConfiguration;

/**
 * Ehcache keeps its disk store over a clean shutdown, and promises to detect any other and wipe the
 * store.
 */
public final class DiskCache implements FileWorkload {
  private static final int KEYS = 2;
  private final boolean maintenance;

  public DiskCache(Parameters parameters) {
    maintenance = parameters.flag("maintenance", false);
  }

  @Override
  public void run(Life life, Path folder) {
    for (String value : new String[] {"old", "new"}) {
      try (PersistentCacheManager manager = manager(folder)) {
        manager.init();
        for (long key = 0; key < KEYS; key++) {
          cache(manager).put(key, value + key);
          life.acknowledge(value + key);
        }
        life.acknowledge("closing");
      }
    }
    life.acknowledge("closed");
  }

  @Override
  public void recover(Life life, Path folder) throws Exception {
    if (maintenance) {
      manager(folder).destroyCache("obsolete");
    }
  }

  @Override
  public void audit(Life life, Path folder) {
    List<Object> told = life.acknowledged();
    try (PersistentCacheManager manager = manager(folder)) {
      manager.init();
      for (long key = 0; key < KEYS; key++) {
        String value = cache(manager).get(key);
        if (value == null) {
          assert !told.contains("closed") : "a clean shutdown lost an entry";
        } else {
          Object last = told.get(told.size() - 1);
          assert last.equals("closing") || last.equals("closed") : "a crashed store was not wiped";
          boolean replaced = told.contains("new" + key);
          assert value.equals("new" + key) || (!replaced && value.equals("old" + key))
              : "key " + key + " has the value " + value;
        }
      }
    }
  }

  private static Cache<Long, String> cache(PersistentCacheManager manager) {
    return manager.getCache("cache", Long.class, String.class);
  }

  private static PersistentCacheManager manager(Path folder) {
    ResourcePoolsBuilder disk =
        ResourcePoolsBuilder.newResourcePoolsBuilder().disk(1, MemoryUnit.MB, true);
    return CacheManagerBuilder.newCacheManagerBuilder()
        .with(CacheManagerBuilder.persistence(folder.toFile()))
        .withCache(
            "cache",
            CacheConfigurationBuilder.newCacheConfigurationBuilder(Long.class, String.class, disk)
                .withService(new OffHeapDiskStoreConfiguration(1)))
        .build();
  }
}
