import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Crashes of two processes. One that repairs a dead writer's copy marks it sound before it has
 * copied it.
 */
public final class MirrorRepair implements Workload {

  private final Register[] work;
  private final CompareAndSwap[] writer;
  private final Register[] primary;
  private final Register[] mirror;

  public MirrorRepair(Memory memory) {
    work = memory.registers("work", 3, 0);
    primary = memory.registers("primary", 3, 0);
    mirror = memory.registers("mirror", 3, 0);
    writer = new CompareAndSwap[3];
    for (int p = 0; p < 3; p++) {
      writer[p] = memory.compareAndSwap("writer" + p);
    }
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 10; i++) {
      work[p].write(i);
    }
    writer[p].compareAndSet(Memory.EMPTY, life.id());
    primary[p].write(1);
    mirror[p].write(1);
    writer[p].compareAndSet(life.id(), Memory.EMPTY);
    for (int other = 0; other < 3; other++) {
      long owner = writer[other].read();
      if (owner != Memory.EMPTY
          && !life.isAlive(owner)
          && writer[other].compareAndSet(owner, Memory.EMPTY)) {
        mirror[other].write(primary[other].read());
      }
    }
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 3; p++) {
      if (writer[p].read() == Memory.EMPTY && primary[p].read() != mirror[p].read()) {
        throw new AssertionError("copies that are marked sound differ");
      }
    }
  }
}
