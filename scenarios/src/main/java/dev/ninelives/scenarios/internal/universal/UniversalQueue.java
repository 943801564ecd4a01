package dev.ninelives.scenarios.internal.universal;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;
import java.util.ArrayList;
import java.util.List;

/** A queue from the universal construction, for the model {@code queue}. */
public final class UniversalQueue implements Workload {
  /** Any other command is a value to enqueue. */
  private static final long DEQUEUE = 0;

  private final Universal universal;
  private final List<Long> items = new ArrayList<>();

  public UniversalQueue(Memory memory, Parameters parameters) {
    universal = new Universal(memory, parameters, this::apply);
  }

  /** Enqueues and dequeues by turns. */
  @Override
  public void run(Life life) {
    int process = life.process();
    for (int next = universal.firstUnused(process); next < universal.requestsEach(); next++) {
      if (next % 2 == 0) {
        long value = 100L * (process + 1) + next;
        life.invoke("enqueue", value);
        universal.perform(process, next, value);
        life.returns();
      } else {
        life.invoke("dequeue");
        long value = universal.perform(process, next, DEQUEUE);
        life.returns(value == Memory.EMPTY ? null : value);
      }
    }
  }

  @Override
  public void audit(Life life) {
    life.invoke("drain");
    universal.catchUp();
    life.returns(items);
  }

  private long apply(long command) {
    if (command != DEQUEUE) {
      items.add(command);
      return Memory.EMPTY;
    }
    return items.isEmpty() ? Memory.EMPTY : items.remove(0);
  }
}
