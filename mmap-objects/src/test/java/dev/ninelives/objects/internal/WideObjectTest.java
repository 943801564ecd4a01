package dev.ninelives.objects.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Interleaves and kills callers at single cell accesses, which real kills cannot aim at. The moment
 * that a caller commits, its operation is applied to a plain state, and all must agree with that.
 */
class WideObjectTest {
  private static final Declaration QUEUE =
      new Declaration("Q", ObjectType.PEEK_QUEUE, 0, 2, "", List.of(7L));
  private static final List<Operation> OPERATIONS =
      List.of(Operation.ENQUEUE, Operation.DEQUEUE, Operation.PEEK);

  @ParameterizedTest
  @CsvSource({"1, 3, 0", "2, 2, 0", "2, 4, 0", "2, 3, 4294967280"})
  void staysAtomicUnderPausesAndKills(int processes, int callers, long lastTicket) {
    Random random = new Random(processes * 31L + callers);
    Simulation simulation = new Simulation(processes, callers, lastTicket);
    for (int turn = 0; turn < 60_000; turn++) {
      Caller caller = simulation.callers.get(random.nextInt(callers));
      for (int burst = random.nextInt(1 << random.nextInt(6)); burst >= 0; burst--) {
        caller.access(random);
      }
      if (random.nextInt(12) == 0) {
        caller.kill();
      }
    }

    assertThat(simulation.commits).isGreaterThan(1_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void someCallerFinishesWhateverKillsCameBefore(int processes) {
    Random random = new Random(processes);
    Simulation simulation = new Simulation(processes, processes, 0);
    for (int round = 0; round < 300; round++) {
      for (int kills = random.nextInt(30); kills > 0; kills--) {
        Caller caller = simulation.callers.get(random.nextInt(processes));
        for (int burst = random.nextInt(12); burst > 0; burst--) {
          caller.access(random);
        }
        caller.kill();
      }
      // Each runs only until it has drawn a ticket, which brings the end of the other loans nearer.
      int finished = simulation.finished;
      for (int turn = 0; simulation.finished == finished; turn++) {
        assertThat(turn).as("turns without progress").isLessThan(10 * processes);
        Caller caller = simulation.callers.get(turn % processes);
        long root = simulation.cells[0];
        while (simulation.cells[0] == root && simulation.finished == finished) {
          caller.access(random);
        }
      }
    }
  }

  private static final class Simulation {
    final int processes;
    final long[] cells;
    final List<Caller> callers = new ArrayList<>();
    long[] state = Specification.initialState(QUEUE);
    int commits;
    int finished;

    Simulation(int processes, int callerCount, long lastTicket) {
      this.processes = processes;
      cells = new long[(int) WideObject.cellCount(QUEUE, processes)];
      cells[0] = lastTicket << 32;
      for (int i = 0; i < callerCount; i++) {
        callers.add(new Caller(this));
      }
    }
  }

  /** Ends a run of the operation at the first access that it has not been granted. */
  private static final class Paused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Paused() {
      super(null, null, false, false);
    }
  }

  /** Needs no thread: each access runs the operation again, with the answers that it has had. */
  private static final class Caller implements Cells {
    private final Simulation simulation;
    private final List<Long> answers = new ArrayList<>();
    private final List<long[]> statesSeen = new ArrayList<>();
    private Operation operation;
    private long item;
    private Long committed;
    private int replayed;
    private boolean granted;

    Caller(Simulation simulation) {
      this.simulation = simulation;
    }

    void kill() {
      answers.clear();
    }

    void access(Random random) {
      if (answers.isEmpty()) {
        operation = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
        item = random.nextBoolean() ? random.nextLong() : random.nextInt(2);
        committed = null;
        statesSeen.clear();
      }
      statesSeen.add(simulation.state);
      replayed = 0;
      granted = true;
      try {
        check(new WideObject(QUEUE, simulation.processes, this).apply(operation, item, 0, 0));
        simulation.finished++;
        answers.clear();
      } catch (Paused expected) {
        // It goes on at its next access.
      }
    }

    private void check(long response) {
      if (committed != null) {
        assertThat(response).isEqualTo(committed);
      } else {
        assertThat(statesSeen)
            .as("a state in which the operation changes nothing and answers %d", response)
            .anyMatch(
                state ->
                    effectOn(state).response() == response
                        && Arrays.equals(effectOn(state).state(), state));
      }
    }

    private Specification.Effect effectOn(long[] state) {
      return Specification.apply(QUEUE, state, operation, item, 0, 0);
    }

    @Override
    public long get(long cell) {
      if (isNew()) {
        answers.add(simulation.cells[(int) cell]);
      }
      return answers.get(replayed++);
    }

    @Override
    public boolean compareAndSet(long cell, long expected, long value) {
      if (isNew()) {
        boolean swapped = simulation.cells[(int) cell] == expected;
        answers.add(swapped ? 1L : 0L);
        if (swapped) {
          simulation.cells[(int) cell] = value;
          if (cell == 0 && (int) expected != (int) value) {
            commit();
          }
        }
      }
      return answers.get(replayed++) == 1;
    }

    private void commit() {
      assertThat(committed).as("an earlier commit of the same operation").isNull();
      Specification.Effect effect = effectOn(simulation.state);
      committed = effect.response();
      simulation.state = effect.state();
      simulation.commits++;
    }

    private boolean isNew() {
      if (replayed < answers.size()) {
        return false;
      }
      if (!granted) {
        throw new Paused();
      }
      granted = false;
      return true;
    }
  }
}
