package dev.ninelives.runner.internal.wire;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one life is to do. The first order for a life starts it.
 *
 * @param life the life's number in its worker
 * @param slice its trial's part of the region
 * @param process its process
 * @param recovering whether an earlier life of that process crashed
 * @param steps the most steps to take
 * @param writes the most of those that may be writes
 * @param timeOut the answer to any question for a time-out
 */
public record Order(
    int life, int slice, int process, boolean recovering, int steps, int writes, boolean timeOut) {

  public static void writeAll(List<Order> orders, Encoder out) {
    out.integer(orders.size());
    for (Order order : orders) {
      out.integer(order.life).integer(order.slice).integer(order.process).flag(order.recovering);
      out.integer(order.steps).integer(order.writes).flag(order.timeOut);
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
              in.flag(),
              in.integer(),
              in.integer(),
              in.flag()));
    }
    return orders;
  }
}
