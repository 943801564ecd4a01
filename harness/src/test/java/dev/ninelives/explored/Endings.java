package dev.ninelives.explored;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.TestAndSet;
import dev.ninelives.objects.Workload;

/** Subjects so small that their shortest violations can be counted by hand. */
public final class Endings {
  private Endings() {}

  /** Each life takes some steps, and the audit some more before it may throw. */
  public static final class Audited implements Workload {
    private final Register cell;
    private final int runSteps;
    private final int auditSteps;
    private final boolean fails;

    public Audited(Memory memory, Parameters parameters) {
      cell = memory.register("R", 0);
      runSteps = parameters.integer("run", 0);
      auditSteps = parameters.integer("audit", 0);
      fails = parameters.integer("fails", 0) == 1;
    }

    @Override
    public void run(Life life) {
      read(runSteps);
    }

    @Override
    public void recover(Life life) {}

    @Override
    public void audit(Life life) {
      if (fails) {
        life.enter(); // An entry that is no event, for the trace to keep.
      }
      read(auditSteps);
      if (fails) {
        throw new IllegalStateException("planted");
      }
    }

    private void read(int times) {
      for (int i = 0; i < times; i++) {
        cell.read();
      }
    }
  }

  /** A later life leaves a mark, which the audit reads twice. */
  public static final class Marked implements Workload {
    private final Register mark;
    private final boolean forbidden;

    public Marked(Memory memory, Parameters parameters) {
      mark = memory.register("R", 0);
      forbidden = parameters.integer("forbidden", 0) == 1;
    }

    @Override
    public void run(Life life) {}

    @Override
    public void recover(Life life) {
      mark.write(1);
    }

    @Override
    public void audit(Life life) {
      long first = mark.read();
      if (mark.read() != first || (forbidden && first == 1)) {
        throw new IllegalStateException("planted");
      }
    }
  }

  /** Every life accesses three test-and-sets, and the audit always throws. */
  public static final class ThreeRaces implements Workload {
    private final TestAndSet[] races;

    public ThreeRaces(Memory memory) {
      races =
          new TestAndSet[] {memory.testAndSet("T"), memory.testAndSet("U"), memory.testAndSet("V")};
    }

    @Override
    public void run(Life life) {
      for (TestAndSet race : races) {
        race.testAndSet();
      }
    }

    @Override
    public void audit(Life life) {
      throw new IllegalStateException("planted");
    }
  }

  /** Every life goes back to the consensus object. */
  public static final class Returning implements Consensus {
    private final TestAndSet race;

    public Returning(Memory memory) {
      race = memory.consensusScope("C").testAndSet("T");
    }

    @Override
    public long decide(int process, long proposal) {
      race.testAndSet();
      return 10;
    }
  }

  /** After some steps p0 goes wrong, while p1 goes round a loop of some steps. */
  public static final class SlipOrLoop implements Consensus {
    private final Register cell;
    private final int slip;
    private final int turn;
    private final boolean throwing;

    public SlipOrLoop(Memory memory, Parameters parameters) {
      cell = memory.register("R", 0);
      slip = parameters.integer("slip", 0);
      turn = parameters.integer("turn", 0);
      throwing = parameters.text("how", "").equals("throw");
    }

    @Override
    public long decide(int process, long proposal) {
      for (int i = 0; process == 1; i = (i + 1) % turn) {
        cell.read();
      }
      for (int i = 0; i < slip; i++) {
        cell.read();
      }
      if (throwing) {
        throw new IllegalStateException("planted");
      }
      return -1;
    }
  }

  /** p0 counts for ever, so the space has no end, and p1 spins once the count has reached 12. */
  public static final class LateSpin implements Consensus {
    private final Register count;

    public LateSpin(Memory memory) {
      count = memory.register("count", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      for (long i = 1; process == 0; i++) {
        count.write(i);
      }
      while (count.read() >= 12) {
        Thread.onSpinWait();
      }
      return proposal;
    }
  }
}
