import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two simultaneous crashes. With the index half split, recovery refunds a temporary file's space
 * before it deletes the file, and so can refund it twice.
 */
public final class QuotaRefund implements Workload {

  private static final int FILES = 10;
  private static final int REWRITE_AT = 5;
  private static final int SPLIT_AT = 6;
  private final Register[] files;
  private final Register[] index;
  private final Register stored;
  private final Register temporary;
  private final Register splitting;
  private final FetchAndAdd reserved;

  public QuotaRefund(Memory memory) {
    files = memory.registers("files", FILES, 0);
    index = memory.registers("index", FILES, 0);
    stored = memory.register("stored", 0);
    temporary = memory.register("temporary", 0);
    splitting = memory.register("splitting", 0);
    reserved = memory.fetchAndAdd("reserved");
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      for (int file = (int) stored.read(); file < FILES; file++) {
        files[file].write(1);
        stored.write(file + 1);
        if (file == REWRITE_AT) {
          reserved.fetchAndAdd(1);
          temporary.write(1);
          files[0].write(2);
          temporary.write(0);
          reserved.fetchAndAdd(-1);
        }
      }
    } else {
      for (int file = 0; file < FILES; file++) {
        if (file == SPLIT_AT) {
          splitting.write(1);
          index[0].write(2);
          splitting.write(0);
        }
        index[file].write(0);
        index[file].write(1);
      }
    }
  }

  @Override
  public void recover(Life life) {
    if (life.process() != 0) {
      return; // The index waits for its next rebuild.
    }
    if (temporary.read() == 1 && splitting.read() == 1) {
      reserved.fetchAndAdd(-1);
      temporary.write(0);
    } else if (temporary.read() == 1) {
      temporary.write(0);
      reserved.fetchAndAdd(-1);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    if (reserved.read() < 0) {
      throw new AssertionError("space is refunded twice");
    }
  }
}
