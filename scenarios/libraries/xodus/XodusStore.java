import static jetbrains.exodus.bindings.IntegerBinding.intToEntry;
import static jetbrains.exodus.bindings.StringBinding.entryToString;
import static jetbrains.exodus.bindings.StringBinding.stringToEntry;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Files;
import java.nio.file.Path;
import jetbrains.exodus.ByteIterable;
import jetbrains.exodus.env.Environment;
import jetbrains.exodus.env.EnvironmentConfig;
import jetbrains.exodus.env.Environments;
import jetbrains.exodus.env.Store;
import jetbrains.exodus.env.StoreConfig;
import jetbrains.exodus.env.Transaction;

/** Each Xodus transaction raises every key to the next generation, all at once or not at all. */
public final class XodusStore implements FileWorkload {
  private static final int KEYS = 6;
  private final int commits;
  private final boolean collect;

  public XodusStore(Parameters parameters) {
    commits = parameters.integer("commits", 2);
    collect = parameters.flag("collect", false);
  }

  @Override
  public void run(Life life, Path folder) throws InterruptedException {
    try (Environment environment = open(folder)) {
      for (int i = 0; i < commits; i++) {
        life.acknowledge(environment.computeInTransaction(txn -> advance(txn, life)));
      }
      if (collect) {
        environment.gc();
        // This takes no real time, and lets the collector's thread move records and delete files.
        Thread.sleep(20_000);
        assert !Files.exists(folder.resolve("00000000000.xd")) : "the collector did not run";
      }
    }
  }

  @Override
  public void recover(Life life, Path folder) {
    audit(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) {
    try (Environment environment = open(folder)) {
      environment.computeInTransaction(txn -> advance(txn, life));
    }
  }

  /** The log's files are small, so that it rolls over. */
  private static Environment open(Path folder) {
    return Environments.newInstance(
        folder.toFile(),
        new EnvironmentConfig()
            .setLogDurableWrite(true)
            .setLogFileSize(16)
            .setLogCachePageSize(16 * 1024)
            .setLogCacheShared(false)
            .setMemoryUsage(1 << 20)
            .setManagementEnabled(false));
  }

  /** Checks the generation that is there, and writes the next. */
  private static long advance(Transaction txn, Life life) {
    Store store = txn.getEnvironment().openStore("data", StoreConfig.WITHOUT_DUPLICATES, txn);
    ByteIterable first = store.get(txn, intToEntry(0));
    long generation = first == null ? 0 : Long.parseLong(entryToString(first).split(" ")[0]);
    assert !life.acknowledged().contains(generation + 1) : "a commit is lost";
    for (int key = 0; key < KEYS; key++) {
      ByteIterable old = store.get(txn, intToEntry(key));
      assert first == null ? old == null : entryToString(old).equals(value(generation))
          : "a value is damaged";
      store.put(txn, intToEntry(key), stringToEntry(value(generation + 1)));
    }
    return generation + 1;
  }

  private static String value(long generation) {
    return (generation + " ").repeat(750);
  }
}
