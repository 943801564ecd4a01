import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two crashes, of two different processes. One leaves a stripe's parity stale, and the other
 * rebuilds its erased block from that parity.
 */
public final class WriteHole implements Workload {

  private static final int STRIPES = 8;
  private static final long ERASED = -1;
  private static final long FREE = -1;
  private final Register[] blocks;
  private final Register[] parity;
  private final Register[] next;
  private final CompareAndSwap lock;

  public WriteHole(Memory memory) {
    blocks = memory.registers("blocks", 2 * STRIPES, 0);
    parity = memory.registers("parity", STRIPES, 0);
    next = memory.registers("next", 2, 0);
    lock = memory.compareAndSwap("lock", FREE);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int stripe = (int) next[p].read(); stripe < STRIPES; stripe++) {
      while (lock.read() != p) {
        lock.compareAndSet(FREE, p);
      }
      update(p, stripe);
      lock.compareAndSet(p, FREE);
      next[p].write(stripe + 1);
    }
  }

  private void update(int p, int stripe) {
    Register block = blocks[2 * stripe + p];
    long before = block.read();
    if (before == ERASED) {
      before = parity[stripe].read() ^ blocks[2 * stripe + 1 - p].read();
    }
    long after = before | (1L << p);
    long sum = parity[stripe].read() ^ before ^ after;
    block.write(ERASED);
    block.write(after);
    parity[stripe].write(sum);
  }

  @Override
  public void audit(Life life) {
    for (int at = 0; at < blocks.length; at++) {
      if (blocks[at].read() != 1L << (at % 2)) {
        throw new AssertionError("a block holds data that nobody wrote");
      }
    }
  }
}
