package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Request;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The region and the JVMs of one batch. A life is placed by when it will die: one JVM hosts the
 * lives that each trial's k-th crash ends (one for each process, if that crash takes all), and one
 * for each process hosts the lives that no crash ends. So one SIGKILL serves every trial of the
 * batch, and no two lives of a trial share a JVM.
 */
final class Placement implements AutoCloseable {
  /** More JVMs than this starting at once would only wait for each other. */
  private static final int MOST_STARTED_AHEAD = 8;

  private final TrialContext context;
  private final boolean reuse;
  private final Path region;
  private final Map<Integer, Worker> hosts = new TreeMap<>();
  private final SortedSet<Integer> unfilled = new TreeSet<>();
  private final Set<Worker> spoilt = new HashSet<>();
  private int spare;
  private int kills;
  private boolean orderly;

  /**
   * Makes the region, and starts JVMs.
   *
   * @param victims for each trial, whom its crashes will take
   * @param reuse whether the JVMs may have served, and may go on to serve, other batches
   */
  Placement(TrialContext context, List<List<Integer>> victims, boolean reuse) {
    this.context = context;
    this.reuse = reuse;
    for (List<Integer> trial : new HashSet<>(victims)) {
      for (int crashes = 0; crashes <= trial.size(); crashes++) {
        for (int process = 0; process < context.processes(); process++) {
          unfilled.add(seat(trial, crashes, process));
        }
      }
    }
    if (context.shape().audits()) {
      unfilled.add(seat(List.of(), 0, context.processes()));
    }
    startAhead();
    region = context.folder().newPath("region");
    try {
      RegionFile.createIfMissing(region, context.layout(), victims.size());
    } catch (IOException e) {
      throw new InconclusiveException("cannot make a region in " + context.folder().path(), e);
    }
    // Survivors of earlier batches are warm, so they go to the seats in which they survive again.
    if (reuse && context.processes() < MOST_STARTED_AHEAD) {
      List.copyOf(unfilled.headSet(0)).forEach(this::hostAt);
    }
  }

  /** Returns the host of the life that a process has after so many of its trial's crashes. */
  Worker host(List<Integer> victims, int crashes, int process) {
    return hostAt(seat(victims, crashes, process));
  }

  /** Returns the hosts of the lives that the k-th crashes end, counting from 0. */
  List<Worker> doomed(int k) {
    return hosts.entrySet().stream()
        .filter(host -> host.getKey() >= 0 && host.getKey() / context.processes() == k)
        .map(Map.Entry::getValue)
        .toList();
  }

  Collection<Worker> hosts() {
    return hosts.values();
  }

  /** Starts the JVMs that a batch like this one will need next, so that they are ready by then. */
  void prepareNext() {
    long survivors = reuse ? hosts.keySet().stream().filter(seat -> seat < 0).count() : 0;
    spare = (int) (hosts.size() + unfilled.size() - survivors);
    startAhead();
  }

  /** Lets go of workers that were killed as planned. */
  void removeKilled(List<Worker> victims) {
    kills += victims.size();
    hosts.values().removeAll(victims);
    context.workers().discard(victims);
  }

  /** Marks a worker as unfit for another batch. */
  void spoil(Worker worker) {
    spoilt.add(worker);
  }

  /** Says that the workers which are not spoilt are idle. */
  void endOrderly() {
    orderly = true;
  }

  int kills() {
    return kills;
  }

  /** Copies one trial's part of the region into the work folder, and returns the copy. */
  Path keepSlice(int slice) {
    Path copy = context.folder().newPath("region");
    try {
      RegionFile.read(region).copySlice(region, slice, copy);
      return copy;
    } catch (IOException e) {
      throw new InconclusiveException("cannot keep a region", e);
    }
  }

  @Override
  public void close() {
    List<Worker> unfit = new ArrayList<>();
    for (Worker worker : hosts.values()) {
      if (reuse && orderly && !spoilt.contains(worker)) {
        context.workers().release(worker);
      } else {
        unfit.add(worker);
      }
    }
    context.workers().discard(unfit);
    // Survivors still map the region, so deleting it would not give the room back.
    try (RandomAccessFile file = new RandomAccessFile(region.toFile(), "rw")) {
      file.setLength(0);
    } catch (IOException expected) {
      // It goes with the work folder.
    }
    WorkFolder.delete(region);
  }

  private int seat(List<Integer> victims, int crashes, int process) {
    for (int k = crashes; k < victims.size() && process < context.processes(); k++) {
      if (victims.get(k) == Entry.ALL) {
        return k * context.processes() + process;
      } else if (victims.get(k) == process) {
        return k * context.processes();
      }
    }
    return -1 - process;
  }

  private Worker hostAt(int seat) {
    Worker worker = hosts.get(seat);
    if (worker == null) {
      worker = context.workers().take(reuse);
      hosts.put(seat, worker);
      unfilled.remove(seat);
      startAhead();
      worker.rewind();
      worker.send(
          Request.LOAD,
          message ->
              message.subject(context.subject()).flag(context.isolated()).text(region.toString()));
    }
    return worker;
  }

  private void startAhead() {
    context.workers().startAhead(Math.min(unfilled.size() + spare, MOST_STARTED_AHEAD), reuse);
  }
}
