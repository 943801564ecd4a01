package dev.ninelives.runner.internal.wire;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What a life can learn of its trial, as it stands when the life gets an order.
 *
 * @param lives for each process the number of its present life, or -1 if it has none that is alive
 * @param acknowledged what was acknowledged since the life's last order, or all for its first
 * @param clockNanos the trial's clock
 * @param clockLimitNanos how far that may jump before another life must have the turn
 * @param changes a count that rises whenever another life changes something, or ends
 * @param finishedPids the processes whose lives have finished, and whose JVMs serve other trials
 */
public record TrialNews(
    List<Integer> lives,
    List<Object> acknowledged,
    long clockNanos,
    long clockLimitNanos,
    int changes,
    List<Long> finishedPids) {
  public static final TrialNews NONE = new TrialNews(List.of(), List.of(), 0, 0, 0, List.of());

  /** Says whether the life of a process with this id has neither crashed nor finished. */
  public boolean isAlive(long id) {
    int process = (int) Math.floorMod(id - 1, (long) lives.size() + 1);
    return id > 0 && process < lives.size() && lives.get(process) == (id - 1) / (lives.size() + 1);
  }

  void write(Encoder out) {
    out.integer(lives.size());
    for (int number : lives) {
      out.integer(number);
    }
    out.values(acknowledged)
        .number(clockNanos)
        .number(clockLimitNanos)
        .integer(changes)
        .values(finishedPids);
  }

  static TrialNews read(Decoder in) throws IOException {
    List<Integer> lives = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      lives.add(in.integer());
    }
    List<Object> acknowledged = new ArrayList<>(in.values());
    long clockNanos = in.number();
    long clockLimitNanos = in.number();
    int changes = in.integer();
    List<Long> pids = new ArrayList<>();
    for (Object pid : in.values()) {
      pids.add((Long) pid);
    }
    return new TrialNews(lives, acknowledged, clockNanos, clockLimitNanos, changes, pids);
  }
}
