import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Peterson's filter lock (1981). A new life starts again from the lowest level. */
public final class Filter implements Workload {
  private final Register[] levels;
  private final Register[] lastToCome;
  private final int entries;

  public Filter(Memory memory, Parameters parameters) {
    levels = memory.registers("level", memory.processes(), 0);
    lastToCome = memory.registers("last", memory.processes(), 0);
    entries = parameters.integer("entries", 1);
  }

  @Override
  public void run(Life life) {
    int me = life.process();
    for (int entry = 0; entry < entries; entry++) {
      for (int level = 1; level < levels.length; level++) {
        levels[me].write(level);
        lastToCome[level].write(me);
        for (int other = 0; other < levels.length; other++) {
          while (other != me && levels[other].read() >= level && lastToCome[level].read() == me) {}
        }
      }
      life.enter();
      life.leave();
      levels[me].write(0);
    }
  }
}
