import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemoryMove;
import dev.ninelives.objects.Register;

/** Correct without crashes. A winner that crashes moves again, and replaces its win by a loss. */
public final class TextbookMemoryMove implements Consensus {
  private static final long SPOILT = 0;
  private static final long GOOD = 1;

  private final Register[] announced;
  private final MemoryMove cells;

  public TextbookMemoryMove(Memory memory) {
    announced = memory.registers("A", memory.processes());
    long[] initial = new long[2 * announced.length];
    for (int i = 0; i < announced.length; i++) {
      initial[offer(i)] = GOOD;
    }
    cells = memory.memoryMove("M", initial);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    cells.move(offer(process), result(process));
    for (int higher = process + 1; higher < announced.length; higher++) {
      cells.write(offer(higher), SPOILT);
    }
    int winner = announced.length - 1;
    while (cells.read(result(winner)) != GOOD) {
      winner--;
    }
    return announced[winner].read();
  }

  private static int offer(int process) {
    return 2 * process;
  }

  private static int result(int process) {
    return 2 * process + 1;
  }
}
