package dev.ninelives.runner.internal.wire;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one worker is told in one round under step control.
 *
 * @param abandoned lives that wait at a gate, and will be killed there
 * @param orders to carry out in turn
 */
public record Round(List<Integer> abandoned, List<Order> orders) {
  public void write(Encoder out) {
    out.integer(abandoned.size());
    for (int life : abandoned) {
      out.integer(life);
    }
    Order.writeAll(orders, out);
  }

  public static Round read(Decoder in) throws IOException {
    List<Integer> abandoned = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      abandoned.add(in.integer());
    }
    return new Round(abandoned, Order.readAll(in));
  }
}
