package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Workers of one kind: those started ahead of need, and survivors kept for the next batch. */
public final class WorkerPool implements AutoCloseable {
  /** Lives of trials that ended early stay blocked on their threads until the worker goes. */
  private static final int MOST_ABANDONED_LIVES = 1_500;

  private static final int MOST_KEPT = 8;
  private static final int MOST_OUTPUT_CHARACTERS = 256 << 10;

  private final Backend backend;
  private final WorkFolder folder;
  private final JvmCommand command;
  private final Deque<Worker> fresh = new ArrayDeque<>();
  private final Deque<Worker> used = new ArrayDeque<>();
  private final Set<Worker> all = new HashSet<>();
  private final StringBuilder output = new StringBuilder();

  /** Takes over the backend, and closes it in the end. */
  public WorkerPool(Backend backend, WorkFolder folder, JvmCommand command) {
    this.backend = backend;
    this.folder = folder;
    this.command = command;
  }

  /** Starts JVMs until {@code count} takes of this kind would need no more. */
  public void startAhead(int count, boolean reuse) {
    while (fresh.size() + (reuse ? used.size() : 0) < count) {
      fresh.add(start());
    }
  }

  /** Returns a worker. Unless {@code reuse} is allowed, it has never hosted a life. */
  public Worker take(boolean reuse) {
    Worker worker = reuse ? used.poll() : null;
    worker = worker == null ? fresh.poll() : worker;
    return worker == null ? start() : worker;
  }

  /** Takes back a worker that was only asked about a class. */
  public void putBack(Worker worker) {
    if (!worker.hasHosted()) {
      fresh.addFirst(worker);
    } else {
      release(worker);
    }
  }

  /** Takes back a worker that is idle, and may host lives of other trials. */
  public void release(Worker worker) {
    if (worker.openLives() > MOST_ABANDONED_LIVES
        || worker.isWornOut()
        || used.size() >= MOST_KEPT) {
      discard(List.of(worker));
    } else {
      used.add(worker);
    }
  }

  public void discard(Collection<Worker> workers) {
    workers.forEach(worker -> worker.jvm().kill());
    for (Worker worker : workers) {
      worker.close();
      all.remove(worker);
      if (output.length() < MOST_OUTPUT_CHARACTERS) {
        output.append(worker.jvm().output());
      }
    }
  }

  /** Returns what workers have printed since the last call, and retires the ones that did. */
  public String takeOutput() {
    List<Worker> talkers =
        used.stream().filter(worker -> !worker.jvm().output().isEmpty()).toList();
    used.removeAll(talkers);
    discard(talkers);
    String text = output.toString();
    output.setLength(0);
    return text;
  }

  /** Ends the workers that have hosted lives. */
  public void discardUsed() {
    discard(List.copyOf(used));
    used.clear();
  }

  /** Ends every worker, wherever it is in its work. The pool can still be used. */
  public void clear() {
    fresh.clear();
    used.clear();
    discard(List.copyOf(all));
  }

  @Override
  public void close() {
    try {
      clear();
    } finally {
      backend.close();
    }
  }

  private Worker start() {
    Worker worker = new Worker(backend, folder, command);
    all.add(worker);
    return worker;
  }
}
