import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and three pre-emptions. A writer's recovery resets the version, so a reader accepts a
 * torn pair.
 */
public final class VersionReset implements Workload {

  private final Register version;
  private final Register left;
  private final Register right;
  private final Register[] work;
  private final Register torn;

  public VersionReset(Memory memory) {
    version = memory.register("version", 0);
    left = memory.register("left", 0);
    right = memory.register("right", 0);
    work = memory.registers("work", 2, 0);
    torn = memory.register("torn", 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 5; i++) {
      work[p].write(i);
    }
    if (p == 0) {
      long before = version.read();
      long value = left.read() + 1;
      version.write(before + 1);
      left.write(value);
      right.write(value);
      version.write(before + 2);
    } else {
      long before = version.read();
      boolean differ = left.read() != right.read();
      if (before % 2 == 0 && version.read() == before && differ) {
        torn.write(1);
      }
    }
  }

  @Override
  public void recover(Life life) {
    if (life.process() == 0 && version.read() % 2 == 1) {
      right.write(left.read());
      version.write(0);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    if (torn.read() == 1) {
      throw new AssertionError("a torn pair was accepted");
    }
  }
}
