import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and two pre-emptions. Recovery finishes a statement by looking at the lock without taking
 * it, and copies a balance that is about to be rolled back.
 */
public final class DirtyStatement implements Workload {

  private static final int STATEMENTS = 6;
  private static final long[] PAYMENTS = {10, 20, 5, 15, 90, 10, 5};
  private static final long FREE = -1;
  private final CompareAndSwap lock;
  private final Register balance;
  private final Register undo;
  private final Register[] started;
  private final Register[] statements;
  private final Register[] next;

  public DirtyStatement(Memory memory) {
    lock = memory.compareAndSwap("lock", FREE);
    balance = memory.register("balance", 100);
    undo = memory.register("undo");
    started = memory.registers("started", STATEMENTS, 0);
    statements = memory.registers("statements", STATEMENTS, 0);
    next = memory.registers("next", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int at = (int) next[p].read(); at < (p == 0 ? STATEMENTS : PAYMENTS.length); at++) {
      if (p == 0 && started[at].read() == 1 && lock.read() == FREE) {
        statements[at].write(balance.read());
      } else {
        while (lock.read() != p) {
          lock.compareAndSet(FREE, p);
        }
        if (p == 0) {
          started[at].write(1);
          statements[at].write(balance.read());
        } else {
          pay(PAYMENTS[at]);
        }
        lock.compareAndSet(p, FREE);
      }
      next[p].write(at + 1);
    }
  }

  private void pay(long amount) {
    long before = balance.read();
    if (before >= 0) {
      undo.write(before);
      balance.write(before - amount);
    }
    if (balance.read() < 0) {
      balance.write(undo.read());
    }
  }

  @Override
  public void audit(Life life) {
    for (Register statement : statements) {
      if (statement.read() < 0) {
        throw new AssertionError("a statement shows a payment that was refused");
      }
    }
  }
}
