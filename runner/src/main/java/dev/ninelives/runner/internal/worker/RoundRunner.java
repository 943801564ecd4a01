package dev.ninelives.runner.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Round;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the orders of a round one after the other. A lane that has used up its order wakes
 * the next one itself, so an order costs one wake-up, and exactly one life is ever to blame for an
 * exit or a hang. Only the holder of the baton touches the fields.
 */
final class RoundRunner {
  private final Reporter reporter;
  private final LifeThreads lanes;
  private final Map<Integer, GatedLife> lives = new HashMap<>();
  private @Nullable Batch batch;
  private Iterator<Order> orders = Collections.emptyIterator();
  private volatile @Nullable GatedLife holder;

  RoundRunner(Reporter reporter, LifeThreads lanes) {
    this.reporter = reporter;
    this.lanes = lanes;
  }

  synchronized void begin(Batch present, Round round) {
    batch = present;
    round.doomed().forEach(life -> requireNonNull(lives.remove(life)).doom());
    orders = round.orders().iterator();
    reporter.journal().clear();
    pass();
  }

  synchronized void retire(int life) {
    lives.remove(life);
  }

  void pass() {
    Order order;
    GatedLife life;
    boolean born;
    synchronized (this) {
      if (!orders.hasNext()) {
        holder = null;
        reporter.reply(new Encoder());
        return;
      }
      order = orders.next();
      life = lives.get(order.life());
      born = life == null;
      if (life == null) {
        life = new GatedLife(requireNonNull(batch), order, reporter, this, lanes.take());
        lives.put(order.life(), life);
      }
      holder = life;
      reporter.journal().turnOf(order.life());
    }
    if (born) {
      life.start();
    } else {
      life.grant(order);
    }
  }

  String where() {
    GatedLife life = holder;
    return life == null ? "" : life.where();
  }
}
