package dev.ninelives.scenarios.internal.universal;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;

/** A counter from the universal construction, for the model {@code counter}. */
public final class UniversalCounter implements Workload {
  private final Universal universal;
  private long count;

  public UniversalCounter(Memory memory, Parameters parameters) {
    universal = new Universal(memory, parameters, this::getAndAdd);
  }

  @Override
  public void run(Life life) {
    int process = life.process();
    for (int next = universal.firstUnused(process); next < universal.requestsEach(); next++) {
      life.invoke("getAndAdd", 1);
      life.returns(universal.perform(process, next, 1));
    }
  }

  @Override
  public void audit(Life life) {
    life.invoke("read");
    universal.catchUp();
    life.returns(count);
  }

  private long getAndAdd(long amount) {
    count += amount;
    return count - amount;
  }
}
