import java.util.ArrayDeque;

/** What a queue should do, one operation at a time. */
public final class QueueModel {
  private final ArrayDeque<Long> items = new ArrayDeque<>();

  public boolean offer(long value) {
    return items.add(value);
  }

  public Long poll() {
    return items.poll();
  }
}
