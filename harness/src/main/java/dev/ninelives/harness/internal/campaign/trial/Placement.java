package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.storage.BatchStorage;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The workers of one batch, and which hosts each life. A life is placed by when it will die: one
 * worker hosts the lives that each trial's k-th crash ends (one for each process, if that crash
 * takes all), and one for each process hosts the lives that no crash ends. So one SIGKILL serves
 * every trial of the batch, and no two lives of a trial share a JVM.
 */
final class Placement implements AutoCloseable {
  /** More JVMs than this starting at once would only wait for each other. */
  private static final int MOST_STARTED_AHEAD = 8;

  private final TrialContext context;
  private final boolean reuse;
  private final Path storage;
  private final Map<Role, Worker> hosts = new HashMap<>();
  private final Set<Role> unfilled = new HashSet<>();
  private final Set<Worker> unfit = new HashSet<>();
  private boolean allSurvive;
  private int spare;
  private int kills;
  private boolean orderly;

  /**
   * The lives that one worker hosts.
   *
   * @param crash which crash of their trials ends them, from 0, or {@link #NONE}
   * @param process whose they are, or 0 if that crash takes a single process, whichever it is
   */
  private record Role(int crash, int process) {
    static final int NONE = -1;

    boolean survives() {
      return crash == NONE;
    }
  }

  /**
   * Starts JVMs.
   *
   * @param victims for each trial, whom its crashes will take
   * @param reuse whether the JVMs may have served, and may go on to serve, other batches
   */
  Placement(
      TrialContext context, BatchStorage storage, List<List<Integer>> victims, boolean reuse) {
    this.context = context;
    this.storage = storage.path();
    this.reuse = reuse;
    for (List<Integer> trial : new HashSet<>(victims)) {
      for (int crashes = 0; crashes <= trial.size(); crashes++) {
        for (int process = 0; process < context.processes(); process++) {
          unfilled.add(role(trial, crashes, process));
        }
      }
    }
    if (context.shape().files() && !context.shape().recovers()) {
      // Only first lives need a JVM.
      unfilled.clear();
      new HashSet<>(victims)
          .forEach(
              trial ->
                  IntStream.range(0, context.processes())
                      .forEach(p -> unfilled.add(role(trial, 0, p))));
    }
    if (context.shape().audits()) {
      unfilled.add(new Role(Role.NONE, context.processes()));
    }
    startAhead();
    // Survivors of earlier batches are warm, so they get the roles in which they survive again.
    if (reuse && context.processes() < MOST_STARTED_AHEAD) {
      unfilled.stream().filter(Role::survives).toList().forEach(this::hostOf);
    }
  }

  /** Places all lives of a process in one worker, which no crash ends. */
  static Placement withoutKills(TrialContext context, BatchStorage storage) {
    Placement placement = new Placement(context, storage, List.of(List.of()), true);
    placement.allSurvive = true;
    return placement;
  }

  /** Returns the host of the life that a process has after so many of its trial's crashes. */
  Worker host(List<Integer> victims, int crashes, int process) {
    return hostOf(role(allSurvive ? List.of() : victims, crashes, process));
  }

  /** Returns the hosts of the lives that the k-th crashes end, counting from 0. */
  List<Worker> victimsOf(int k) {
    return IntStream.range(0, context.processes())
        .mapToObj(p -> hosts.get(new Role(k, p)))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Delivers the k-th crash of every trial. It returns once each victim is known to have died of
   * SIGKILL, and only then may the next lives start.
   *
   * @param lastReports runs after that, while the victims' journals can still be read
   */
  void crash(int k, Runnable lastReports) {
    List<Worker> victims = victimsOf(k);
    Worker.killAll(victims);
    kills += victims.size();
    lastReports.run();
    hosts.values().removeAll(victims);
    context.workers().discard(victims);
  }

  /**
   * Ends JVMs whose one life has finished, so that any test of their pids tells the truth. One that
   * a crash is yet to take stays for it.
   */
  void endIfUnshared(Collection<Worker> finished) {
    if (!reuse && !finished.isEmpty()) {
      List<Worker> ending =
          hosts.entrySet().stream()
              .filter(host -> host.getKey().survives() && finished.contains(host.getValue()))
              .map(Map.Entry::getValue)
              .toList();
      hosts.values().removeAll(ending);
      context.workers().discard(ending);
    }
  }

  /** Starts the JVMs that a batch like this one will need next, so that they are ready by then. */
  void prepareNext() {
    long survivors = reuse ? hosts.keySet().stream().filter(Role::survives).count() : 0;
    spare = (int) (hosts.size() + unfilled.size() - survivors);
    startAhead();
  }

  /** Keeps a worker from serving another batch. */
  void markUnfit(Worker worker) {
    unfit.add(worker);
  }

  /** Says that the workers which are not unfit are idle. */
  void endOrderly() {
    orderly = true;
  }

  int kills() {
    return kills;
  }

  @Override
  public void close() {
    List<Worker> ending = new ArrayList<>();
    for (Worker worker : hosts.values()) {
      if (reuse && orderly && !unfit.contains(worker)) {
        context.workers().release(worker);
      } else {
        ending.add(worker);
      }
    }
    context.workers().discard(ending);
  }

  private Role role(List<Integer> victims, int crashes, int process) {
    for (int k = crashes; k < victims.size() && process < context.processes(); k++) {
      if (victims.get(k) == Entry.ALL) {
        return new Role(k, process);
      } else if (victims.get(k) == process) {
        return new Role(k, 0);
      }
    }
    return new Role(Role.NONE, process);
  }

  private Worker hostOf(Role role) {
    Worker worker = hosts.get(role);
    if (worker == null) {
      worker = context.workers().take(reuse);
      hosts.put(role, worker);
      unfilled.remove(role);
      startAhead();
      worker.rewind();
      worker.send(
          Request.LOAD,
          message ->
              message.subject(context.subject()).flag(context.isolated()).text(storage.toString()));
    }
    return worker;
  }

  private void startAhead() {
    context.workers().startAhead(Math.min(unfilled.size() + spare, MOST_STARTED_AHEAD), reuse);
  }
}
