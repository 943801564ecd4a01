package dev.ninelives.runner.internal.worker;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.util.ArrayList;
import java.util.List;

/** What one life knows of its trial, from its orders and its own entries. */
public final class TrialView {
  private final long id;
  private final List<Object> acknowledged = new ArrayList<>();
  private TrialNews news = TrialNews.NONE;

  /** How many of the acknowledgements came with news. The next news repeat its own later ones. */
  private int told;

  private boolean timeOut;

  public TrialView(Order first, int processes) {
    id = LifeIds.of(first.process(), first.number(), processes);
  }

  public void update(Order order) {
    timeOut = order.timeOut();
    TrialNews latest = order.news();
    if (latest != null) {
      news = latest;
      acknowledged.subList(told, acknowledged.size()).clear();
      acknowledged.addAll(latest.acknowledged());
      told = acknowledged.size();
    }
  }

  public void apply(Entry own) {
    if (own instanceof Entry.Acknowledged one) {
      acknowledged.add(one.value());
    }
  }

  public TrialNews news() {
    return news;
  }

  public List<Object> acknowledged() {
    return List.copyOf(acknowledged);
  }

  /** Returns the response to a step that has no object. */
  public long answer(Operation operation, long argument) {
    if (operation == Operation.ACKNOWLEDGED) {
      return acknowledged.size();
    } else if (operation == Operation.IS_ALIVE) {
      return argument == id || news.isAlive(argument) ? 1 : 0;
    }
    return operation == Operation.TIMED_OUT && timeOut ? 1 : 0;
  }
}
