import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Two crashes. Recovery finishes the move of a half-moved entry by clearing both places first. */
public final class TableGrowth implements Workload {

  private static final int SMALL = 2;
  private static final int KEYS = 10;
  private final Register[] small;
  private final Register[] large;
  private final Register[] count;

  public TableGrowth(Memory memory) {
    small = memory.registers("small", 2 * SMALL, 0);
    large = memory.registers("large", 2 * KEYS, 0);
    count = memory.registers("count", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int key = (int) count[p].read(); key < KEYS; key++) {
      if (key == SMALL) {
        grow(p);
      }
      (key < SMALL ? small[p * SMALL + key] : large[p * KEYS + key]).write(1);
      count[p].write(key + 1);
    }
  }

  private void grow(int p) {
    for (int key = 0; key < SMALL; key++) {
      if (small[p * SMALL + key].read() == 1) {
        large[p * KEYS + key].write(1);
        small[p * SMALL + key].write(0);
      }
    }
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    for (int key = 0; key < SMALL; key++) {
      Register from = small[p * SMALL + key];
      Register to = large[p * KEYS + key];
      if (from.read() == 1 && to.read() == 1) {
        to.write(0);
        from.write(0);
        to.write(1);
      }
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (Register entry : large) {
      if (entry.read() == 0) {
        throw new AssertionError("an entry is lost");
      }
    }
  }
}
