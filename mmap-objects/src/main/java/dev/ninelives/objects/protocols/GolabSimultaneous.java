package dev.ninelives.objects.protocols;

import static dev.ninelives.objects.Memory.EMPTY;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.objects.internal.RefusedKeyException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * The paper's Figure 1: two-process consensus that survives any number of simultaneous crashes,
 * from one conventional consensus object. One independent crash breaks it.
 */
public final class GolabSimultaneous implements Consensus {
  private static final List<String> TIE_BREAKS = List.of("first", "second", "min", "max");

  private final String tieBreak;
  private final Register[] proposals;
  private final Consensus conventional;
  private final Register decision;

  /**
   * Takes the parameters {@code base} and {@code tie-break}. The latter chooses between two
   * proposals when a crash has hidden the winner: {@code first} (the default, process 0's), {@code
   * second}, {@code min} or {@code max}.
   */
  public GolabSimultaneous(Memory memory, Parameters parameters) {
    this(memory, Bases.from(parameters), parameters.text("tie-break", "first"));
  }

  /** Builds on any conventional two-process consensus. */
  public GolabSimultaneous(Memory memory, Function<Memory, ? extends Consensus> base) {
    this(memory, base, "first");
  }

  private GolabSimultaneous(
      Memory memory, Function<Memory, ? extends Consensus> base, String tieBreak) {
    this.tieBreak = tieBreak.toLowerCase(Locale.ROOT);
    if (!TIE_BREAKS.contains(this.tieBreak)) {
      throw RefusedKeyException.ofParameter(
          "tie-break", " cannot be '" + tieBreak + "'" + Nearest.hint(tieBreak, TIE_BREAKS), null);
    }
    Bases.requireTwoProcesses(memory, "Figure 1");
    proposals = memory.registers("P", 2);
    conventional = base.apply(memory.consensusScope("C"));
    decision = memory.register("D");
  }

  @Override
  public long decide(int process, long proposal) {
    Register mine = proposals[process];
    Register other = proposals[1 - process];
    if (mine.read() == EMPTY && other.read() == EMPTY) {
      mine.write(proposal); // From here on, no later life of this process enters C.
      long decided = conventional.decide(process, proposal);
      decision.write(decided);
      return decided;
    } else if (decision.read() != EMPTY) {
      return decision.read();
    } else if (mine.read() != EMPTY && other.read() == EMPTY) {
      return mine.read();
    } else if (mine.read() == EMPTY && other.read() != EMPTY) {
      return other.read();
    } else {
      return breakTie();
    }
  }

  private long breakTie() {
    return switch (tieBreak) {
      case "first" -> proposals[0].read();
      case "second" -> proposals[1].read();
      case "min" -> Math.min(proposals[0].read(), proposals[1].read());
      default -> Math.max(proposals[0].read(), proposals[1].read());
    };
  }
}
