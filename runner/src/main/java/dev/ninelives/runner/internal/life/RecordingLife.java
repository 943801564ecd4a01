package dev.ninelives.runner.internal.life;

import static java.util.Objects.requireNonNull;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.RecordedValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a workload's calls into entries, and refuses those that come out of order. */
final class RecordingLife implements Life {
  private final int process;
  private final int processes;
  private final Host host;
  private boolean operationOpen;
  private boolean inside;

  RecordingLife(int process, int processes, Host host) {
    this.processes = processes;
    this.process = process;
    this.host = host;
  }

  @Override
  public int process() {
    return process;
  }

  @Override
  public void invoke(String operation, @Nullable Object... arguments) {
    requireNoOpenOperation();
    Entry invoked = new Entry.Invoked(process, operation, RecordedValues.listOf(arguments));
    operationOpen = true;
    host.note(invoked);
  }

  @Override
  public void returns(@Nullable Object result) {
    require(operationOpen, "returns() without invoke()");
    Entry returned = new Entry.Returned(process, RecordedValues.of(result));
    operationOpen = false;
    host.note(returned);
  }

  @Override
  public void enter() {
    require(!inside, "enter() inside the critical section");
    inside = true;
    host.note(new Entry.Entered(process));
  }

  @Override
  public void leave() {
    require(inside, "leave() without enter()");
    inside = false;
    // A step, so that others can be scheduled even while an empty section is held.
    host.take(Steps.NO_OBJECT, Operation.LEAVE, 0, 0, 0);
  }

  @Override
  public boolean timedOut() {
    return host.take(Steps.NO_OBJECT, Operation.TIMED_OUT, 0, 0, 0) != 0;
  }

  @Override
  public void acknowledge(Object value) {
    host.note(
        new Entry.Acknowledged(
            process, requireNonNull(RecordedValues.of(value), "cannot acknowledge null")));
  }

  @Override
  public List<Object> acknowledged() {
    return host.acknowledged();
  }

  @Override
  public int number() {
    return host.lifeNumber();
  }

  @Override
  public long id() {
    return LifeIds.of(process, number(), processes);
  }

  @Override
  public boolean isAlive(long id) {
    return host.take(Steps.NO_OBJECT, Operation.IS_ALIVE, id, 0, 0) != 0;
  }

  void requireNoOpenOperation() {
    require(!operationOpen, "invoke() without returns()");
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalStateException(fault);
    }
  }
}
