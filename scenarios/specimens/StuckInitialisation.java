import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** The creator of a segment dies between "initialising" and "ready". */
public final class StuckInitialisation implements Workload {
  private static final long READY = -1;
  private static final long CAPACITY = 64;

  private final boolean mended;
  private final Register capacity;

  /** Empty, then the number of the process that is initialising, then ready. */
  private final CompareAndSwap state;

  public StuckInitialisation(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    state = memory.compareAndSwap("state");
    capacity = memory.register("capacity");
  }

  @Override
  public void setUp(Life life) {
    boolean creator = state.compareAndSet(Memory.EMPTY, life.process());
    if (creator || (mended && state.read() == life.process())) {
      capacity.write(CAPACITY);
      state.compareAndSet(life.process(), READY);
    }
    while (state.read() != READY) {
      Thread.onSpinWait();
    }
  }

  @Override
  public void run(Life life) {
    if (capacity.read() != CAPACITY) {
      throw new AssertionError("opened a segment that is not initialised");
    }
  }
}
