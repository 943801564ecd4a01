import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;

/** Figure 2 over compare-and-swap, as a user would hand it in. */
public final class UsersFigure implements Consensus {
  private final Register[] rounds;
  private final CompareAndSwap[] winners;
  private final Register[] decisions;

  public UsersFigure(Memory memory, Parameters parameters) {
    rounds = memory.registers("R", memory.processes(), 0);
    winners = new CompareAndSwap[parameters.integer("f", 1) + 1];
    for (int k = 0; k < winners.length; k++) {
      winners[k] = memory.compareAndSwap("C[" + k + "]");
    }
    decisions = memory.registers("D", winners.length);
  }

  @Override
  public long decide(int process, long proposal) {
    long value = proposal;
    for (int k = 0; k < winners.length; k++) {
      if (rounds[process].read() != k) {
        continue;
      }
      rounds[process].write(k + 1);
      for (int earlier = 0; earlier < k; earlier++) {
        long recorded = decisions[earlier].read();
        value = recorded == Memory.EMPTY ? value : recorded;
      }
      long decided = winners[k].compareAndSet(Memory.EMPTY, value) ? value : winners[k].read();
      decisions[k].write(decided);
      for (int z = 0; k + 1 < winners.length && z < rounds.length; z++) {
        if (z != process && rounds[z].read() > k + 1) {
          decided = Memory.EMPTY;
        }
      }
      if (decided != Memory.EMPTY) {
        return decided;
      }
    }
    throw new IllegalStateException("out of rounds");
  }
}
