import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and a pre-emption, among three processes. A client writes to the standby disk after its
 * records were copied back to the main one.
 */
public final class EarlyFailback implements Workload {

  private static final int ROUNDS = 8;
  private static final int RELABEL_AT = 5;
  private static final int RECORDS = 5;
  private static final long MAIN = 0;
  private static final long STANDBY = 1;
  private static final long COPYING = 2;
  private final Register[] main;
  private final Register[] standby;
  private final Register[] round;
  private final Register label;
  private final CompareAndSwap route;

  public EarlyFailback(Memory memory) {
    main = memory.registers("main", RECORDS, 0);
    standby = memory.registers("standby", RECORDS, 0);
    round = memory.registers("round", 3, 0);
    label = memory.register("label", 1);
    route = memory.compareAndSwap("route", MAIN);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int at = (int) round[p].read(); at < (p == 1 ? RECORDS : ROUNDS); at++) {
      if (p == 0 && label.read() == 0) {
        route.compareAndSet(MAIN, STANDBY);
        label.write(2);
      } else if (p == 0 && at == RELABEL_AT) {
        label.write(0);
        label.write(2);
      } else if (p == 1) {
        (route.read() == STANDBY ? standby : main)[at].write(1);
      } else if (p == 2 && route.read() != MAIN) {
        failBack();
      }
      round[p].write(at + 1);
    }
  }

  private void failBack() {
    route.compareAndSet(STANDBY, COPYING);
    for (int at = 0; at < RECORDS; at++) {
      if (standby[at].read() == 1) {
        main[at].write(1);
      }
    }
    route.compareAndSet(COPYING, MAIN);
  }

  @Override
  public void audit(Life life) {
    if (route.read() != MAIN) {
      failBack();
    }
    for (Register record : main) {
      if (record.read() == 0) {
        throw new AssertionError("a record is lost");
      }
    }
  }
}
