package dev.ninelives.runner.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Round;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the orders of a round one after the other. A life that has used up its order wakes
 * the next one itself, so an order costs one wake-up, and exactly one life is ever to blame for an
 * exit or a hang.
 */
public final class RoundRunner {
  private final Reporter reporter;
  private final Map<Integer, ControlledLife> lives = new HashMap<>();
  private @Nullable Function<Order, ControlledLife> newLife;
  private Iterator<Order> orders = Collections.emptyIterator();
  private volatile @Nullable ControlledLife holder;

  public RoundRunner(Reporter reporter) {
    this.reporter = reporter;
  }

  /** Starts a round. {@code newLife} makes the life that an order is the first of. */
  public void begin(Function<Order, ControlledLife> newLife, Round round) {
    synchronized (this) {
      this.newLife = newLife;
      round.abandoned().forEach(life -> requireNonNull(lives.remove(life)).abandon());
      orders = round.orders().iterator();
      reporter.journal().clear();
    }
    pass();
  }

  public synchronized void retire(int life) {
    lives.remove(life);
  }

  public synchronized boolean hasMoreOrders() {
    return orders.hasNext();
  }

  /** Gives the turn to the life of the next order, or tells the harness that the round is over. */
  public void pass() {
    Order order;
    ControlledLife life;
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
        life = requireNonNull(newLife).apply(order);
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

  public String where() {
    ControlledLife life = holder;
    return life == null ? "" : life.where();
  }
}
