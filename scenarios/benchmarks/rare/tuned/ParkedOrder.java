import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two crashes of one process and a pre-emption. A worker parks an order that it has tried twice
 * with a plain write, which undoes a cancellation that was already refunded.
 */
public final class ParkedOrder implements Workload {

  private static final int ORDERS = 8;
  private static final int TRIES = 2;
  private static final long OPEN = 0;
  private static final long SHIPPED = 1;
  private static final long CANCELLED = 2;
  private static final long PARKED = 3;
  private final ByteRange states;
  private final Register[] tries;
  private final Register[] labels;
  private final Register[] refunds;
  private final Register[] next;

  public ParkedOrder(Memory memory) {
    states = memory.bytes("states", 8 * ORDERS);
    tries = memory.registers("tries", ORDERS, 0);
    labels = memory.registers("labels", ORDERS, 0);
    refunds = memory.registers("refunds", ORDERS, 0);
    next = memory.registers("next", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int order = (int) next[p].read(); order < ORDERS; order++) {
      if (p == 0) {
        ship(order);
      } else {
        review(order);
      }
      next[p].write(order + 1);
    }
  }

  private void ship(int order) {
    long tried = tries[order].read();
    if (tried < TRIES) {
      tries[order].write(tried + 1);
      labels[order].write(1);
      states.compareAndSetLong(8 * order, OPEN, SHIPPED);
    } else if (states.getLong(8 * order) == OPEN) {
      states.putLong(8 * order, PARKED);
    }
  }

  private void review(int order) {
    if (order % 3 == 2) {
      states.compareAndSetLong(8 * order, OPEN, CANCELLED);
    }
    if (states.getLong(8 * order) == CANCELLED) {
      refunds[order].write(1);
    }
  }

  @Override
  public void audit(Life life) {
    for (int order = 0; order < ORDERS; order++) {
      if (refunds[order].read() == 1 && states.getLong(8 * order) != CANCELLED) {
        throw new AssertionError("a refunded order is not cancelled");
      }
    }
  }
}
