package dev.ninelives.runner.internal.wire;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one life is to do. The first order for a life starts it.
 *
 * @param life the life's number in its worker
 * @param slice its trial's part of the storage
 * @param process its process
 * @param number how many earlier lives that process had
 * @param steps the most steps to take
 * @param writes the most of those that may be writes
 * @param timeOut the answer to any question for a time-out
 * @param tornBytes how many bytes of its one step to write before it stops for good, or 0
 * @param stopAt unless it is 0, the life takes no step that changes anything, and stops after one
 *     with this key
 * @param news what it can learn of its trial, or null if that is as before
 */
public record Order(
    int life,
    int slice,
    int process,
    int number,
    int steps,
    int writes,
    boolean timeOut,
    int tornBytes,
    int stopAt,
    @Nullable TrialNews news) {

  /** A value of {@link #stopAt} that is the key of no step. */
  public static final int BEFORE_A_WRITE = 2;

  public static void writeAll(List<Order> orders, Encoder out) {
    out.integer(orders.size());
    for (Order order : orders) {
      out.integer(order.life).integer(order.slice).integer(order.process).integer(order.number);
      out.integer(order.steps)
          .integer(order.writes)
          .flag(order.timeOut)
          .integer(order.tornBytes)
          .integer(order.stopAt);
      out.flag(order.news != null);
      if (order.news != null) {
        order.news.write(out);
      }
    }
  }

  public static List<Order> readAll(Decoder in) throws IOException {
    List<Order> orders = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      orders.add(
          new Order(
              in.integer(),
              in.integer(),
              in.integer(),
              in.integer(),
              in.integer(),
              in.integer(),
              in.flag(),
              in.integer(),
              in.integer(),
              in.flag() ? TrialNews.read(in) : null));
    }
    return orders;
  }

  public boolean recovering() {
    return number > 0;
  }
}
