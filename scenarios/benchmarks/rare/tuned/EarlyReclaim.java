import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and two pre-emptions. Recovery takes all references to a page for its own, so the page is
 * wiped under a reader.
 */
public final class EarlyReclaim implements Workload {
  private final Register current;
  private final Register holding;
  private final Register[] pages;
  private final FetchAndAdd references;
  private final Register[] work;
  private final Register sawWiped;

  public EarlyReclaim(Memory memory) {
    current = memory.register("current", 0);
    holding = memory.register("holding", 0);
    pages = memory.registers("page", 2, 7);
    references = memory.fetchAndAdd("references");
    work = memory.registers("work", 2, 0);
    sawWiped = memory.register("sawWiped", 0);
  }

  @Override
  public void run(Life life) {
    work(life);
    if (life.process() == 0) {
      references.fetchAndAdd(1);
      holding.write(1);
      pages[1].write(pages[0].read());
      holding.write(0);
      references.fetchAndAdd(-1);
      current.write(1);
      if (references.fetchAndAdd(0) == 0) {
        pages[0].write(0);
        pages[0].write(7);
      }
    } else {
      references.fetchAndAdd(1);
      if (current.read() == 0 && pages[0].read() == 0) {
        sawWiped.write(1);
      }
      references.fetchAndAdd(-1);
    }
    work(life);
  }

  @Override
  public void recover(Life life) {
    if (life.process() == 0) {
      if (holding.read() == 1) {
        references.fetchAndAdd(-references.fetchAndAdd(0));
      }
      run(life);
    }
  }

  private void work(Life life) {
    for (int i = 0; i < 5; i++) {
      work[life.process()].write(i);
    }
  }

  @Override
  public void audit(Life life) {
    if (sawWiped.read() == 1) {
      throw new AssertionError("a page was wiped while it had a reader");
    }
  }
}
