import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A lock that survives any crashes. A holder that dies keeps it, and its next life is the next one
 * inside, so nobody else sees the section half done.
 */
public final class RecoverableLock implements Workload {
  private final CompareAndSwap owner;
  private final Register editor;

  public RecoverableLock(Memory memory) {
    owner = memory.compareAndSwap("owner");
    editor = memory.register("editor");
  }

  @Override
  public void run(Life life) {
    int me = life.process();
    if (owner.read() != me) {
      while (!owner.compareAndSet(Memory.EMPTY, me)) {
        Thread.onSpinWait();
      }
    }
    life.enter();
    long unfinished = editor.read();
    if (unfinished != Memory.EMPTY && unfinished != me) {
      throw new AssertionError("found the unfinished edit of p" + unfinished);
    }
    editor.write(me);
    editor.write(Memory.EMPTY);
    life.leave();
    owner.compareAndSet(me, Memory.EMPTY);
  }
}
