import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** The lock is recovered from a dead holder. The doubly linked list that it guarded is not. */
public final class HalfEditedList implements Workload {
  private static final int NONE = -1;

  private final boolean mended;
  private final CompareAndSwap lock;
  private final Register first;
  private final Register[] next;
  private final Register[] previous;

  public HalfEditedList(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    lock = memory.compareAndSwap("lock");
    first = memory.register("first", NONE);
    next = memory.registers("next", memory.processes(), NONE);
    previous = memory.registers("previous", memory.processes(), NONE);
  }

  /** Puts the node of this process at the front. */
  @Override
  public void run(Life life) {
    int node = life.process();
    while (!lock.compareAndSet(Memory.EMPTY, node)) {
      Thread.onSpinWait();
    }
    int second = (int) first.read();
    next[node].write(second);
    first.write(node);
    // A crash here leaves a node that its successor does not point back to.
    if (second != NONE) {
      previous[second].write(node);
    }
    lock.compareAndSet(node, Memory.EMPTY);
  }

  @Override
  public void recover(Life life) {
    int node = life.process();
    if (mended && lock.read() == node && first.read() == node) {
      int second = (int) next[node].read();
      if (second != NONE) {
        previous[second].write(node);
      }
    }
    lock.compareAndSet(node, Memory.EMPTY);
  }

  @Override
  public void audit(Life life) {
    int before = NONE;
    for (int node = (int) first.read(); node != NONE; node = (int) next[node].read()) {
      if (previous[node].read() != before) {
        throw new AssertionError("node " + node + " does not point back to node " + before);
      }
      before = node;
    }
  }
}
