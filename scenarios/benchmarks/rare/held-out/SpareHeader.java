import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Three crashes. Recovery from the spare header wipes the spare before the main one is whole. */
public final class SpareHeader implements Workload {

  private static final long TORN = -1;
  private final Register[] work;
  private final Register[] main;
  private final Register[] spare;
  private final Register[] attempts;

  public SpareHeader(Memory memory) {
    work = memory.registers("work", 2, 0);
    main = memory.registers("main", 2, 1);
    spare = memory.registers("spare", 2, 1);
    attempts = memory.registers("attempts", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    if (main[p].read() == 1) {
      spare[p].write(1);
      main[p].write(TORN);
      main[p].write(2);
    }
    for (int i = 0; i < 5; i++) {
      work[p].write(i);
    }
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    if (main[p].read() == TORN) {
      long saved = spare[p].read();
      if (attempts[p].read() > 0) {
        spare[p].write(TORN);
      }
      attempts[p].write(1);
      main[p].write(saved);
      attempts[p].write(0);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (Register header : main) {
      if (header.read() == TORN) {
        throw new AssertionError("both headers are torn");
      }
    }
  }
}
