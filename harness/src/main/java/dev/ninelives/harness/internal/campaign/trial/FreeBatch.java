package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.LifeLengths;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.storage.BatchStorage;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Report;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.SharedClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Trials without step control that share their JVMs. All run at once, and each SIGKILL goes out
 * when its victim has taken a random share of its expected steps, wherever its lives then are.
 */
public final class FreeBatch {
  private static final long POLL_NANOS = 20_000;
  private static final long STILL_NANOS = 5_000_000;
  private static final long UNSTARTED_NANOS = 250_000_000;

  private final TrialContext context;
  private final LifeLengths lengths;
  private final boolean pauses;
  private final SplittableRandom random;
  private final List<FreeTrial> trials = new ArrayList<>();
  private final Map<Worker, Map<Integer, HostedLife>> hosted = new LinkedHashMap<>();
  private final Map<Worker, Integer> newcomers = new HashMap<>();
  private int kills;
  private int crashesInside;
  private @Nullable FreeTrial exited;

  private record HostedLife(FreeTrial trial, int process) {}

  /** Takes each trial as it ends, and can have its region kept. */
  public interface Sink {
    void accept(Outcome outcome, Supplier<Outcome> withRegion);
  }

  /** Takes, for each trial, whom its crashes will take. */
  public FreeBatch(
      TrialContext context,
      LifeLengths lengths,
      boolean pauses,
      SplittableRandom random,
      List<List<Integer>> victims) {
    this.context = context;
    this.lengths = lengths;
    this.pauses = pauses;
    this.random = random;
    victims.forEach(own -> trials.add(new FreeTrial(context, own)));
  }

  public int kills() {
    return kills;
  }

  /** Counts the crashes that cut a life short, as against coming before or after its work. */
  public int crashesInside() {
    return crashesInside;
  }

  /**
   * Runs the trials. If one exits, only that one is judged, and an {@link InconclusiveException}
   * follows.
   */
  public void run(boolean reuse, Function<List<Entry>, @Nullable Violation> history, Sink sink) {
    Path clockFile = context.folder().newPath("clock");
    try (BatchStorage storage = context.newStorage(trials.size());
        Placement placement =
            new Placement(
                context, storage, trials.stream().map(FreeTrial::victims).toList(), reuse)) {
      SharedClock clock = SharedClock.create(clockFile, trials.size(), context.processes());
      play(placement, clock, clockFile);
      kills = placement.kills();
      hosted.forEach(
          (worker, open) -> {
            if (!open.isEmpty()) {
              placement.markUnfit(worker);
            }
          });
      placement.endOrderly();
      for (int i = 0; i < trials.size(); i++) {
        int slice = i;
        if (exited == null || exited.equals(trials.get(i))) {
          Outcome outcome = trials.get(i).judge(history);
          sink.accept(outcome, () -> outcome.withRegion(storage.slice(slice).keep()));
        }
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot make the shared clock", e);
    } finally {
      WorkFolder.delete(clockFile);
    }
    if (exited != null) {
      throw new InconclusiveException("stopped after a trial had ended its JVM");
    }
  }

  private void play(Placement placement, SharedClock clock, Path clockFile) {
    int processes = context.processes();
    start(placement, clockFile, (trial, process) -> process < processes);
    int mostCrashes = trials.stream().mapToInt(trial -> trial.victims().size()).max().orElse(0);
    for (int k = 0; k < mostCrashes && exited == null; k++) {
      pauseOne();
      int crash = k;
      List<Worker> toKill = placement.victimsOf(k);
      awaitMoment(toKill.get(random.nextInt(toKill.size())));
      try {
        placement.crash(k, () -> recordCrash(toKill, crash, clock));
      } catch (InconclusiveException e) {
        readReports(true); // The worker may have been ended by the code under test.
        if (exited == null) {
          throw e;
        }
        return;
      }
      start(
          placement,
          clockFile,
          (trial, process) ->
              process < processes
                  && context.crashes().restart()
                  && crash < trial.victims().size()
                  && new Entry.Crash(trial.victims().get(crash)).takes(process));
    }
    pauseOne();
    awaitEnd(trial -> trial.lives().allFinished());
    if (context.shape().audits() && exited == null) {
      start(
          placement,
          clockFile,
          (trial, process) -> process == trial.lives().audit() && !trial.hasFailed());
      awaitEnd(trial -> trial.lives().finished(trial.lives().audit()));
    }
  }

  /** The crash gets its time first, so that whatever a life does on hearing of it comes later. */
  private void recordCrash(List<Worker> killed, int crash, SharedClock clock) {
    long time = clock.tick();
    readReports(false);
    killed.forEach(hosted::remove);
    for (int slice = 0; slice < trials.size(); slice++) {
      FreeTrial trial = trials.get(slice);
      if (crash < trial.victims().size()) {
        crashesInside += trial.crash(time) ? 1 : 0;
        announceCrash(slice, new Entry.Crash(trial.victims().get(crash)), clock);
      }
    }
  }

  private void announceCrash(int slice, Entry.Crash crash, SharedClock clock) {
    for (int process = 0; process < context.processes(); process++) {
      if (crash.takes(process) && context.crashes().restart()) {
        clock.beginLife(slice, process, trials.get(slice).lives().number(process));
      } else if (crash.takes(process)) {
        clock.endLife(slice, process);
      }
    }
  }

  /** Builds the chosen lives, and then lets them all go. */
  private void start(Placement placement, Path clockFile, BiPredicate<FreeTrial, Integer> chosen) {
    Map<Worker, List<Order>> orders = new LinkedHashMap<>();
    for (int slice = 0; slice < trials.size() && exited == null; slice++) {
      FreeTrial trial = trials.get(slice);
      for (int process = 0; process <= context.processes(); process++) {
        if (chosen.test(trial, process)) {
          Worker host = placement.host(trial.victims(), trial.lives().crashes(), process);
          Order order =
              new Order(
                  host.newLife(),
                  slice,
                  process,
                  trial.lives().number(process),
                  0,
                  0,
                  false,
                  0,
                  0,
                  null);
          hosted
              .computeIfAbsent(host, w -> new HashMap<>())
              .put(order.life(), new HostedLife(trial, process));
          orders.computeIfAbsent(host, w -> new ArrayList<>()).add(order);
        }
      }
    }
    orders.forEach(
        (host, own) ->
            host.send(Request.PREPARE, out -> Order.writeAll(own, out.text(clockFile.toString()))));
    newcomers.clear();
    for (Map.Entry<Worker, List<Order>> host : orders.entrySet()) {
      newcomers.put(host.getKey(), host.getValue().size());
      try {
        host.getKey().awaitReply(context.silence(), context::checkTime);
      } catch (ChildJvm.Ended e) {
        readReports(true);
      } catch (Worker.Silent e) {
        throw silence();
      }
    }
    orders.keySet().forEach(host -> host.send(Request.GO, out -> {}));
  }

  /** Returns when a worker has taken a random share of the steps of its new lives, or is still. */
  private void awaitMoment(Worker worker) {
    long steps = worker.head().freeSteps();
    double expected =
        newcomers.getOrDefault(worker, 0) * (double) lengths.steps() / context.processes();
    double due = steps + random.nextDouble() * expected;
    long deadline = System.nanoTime() + UNSTARTED_NANOS;
    while (steps < due && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(POLL_NANOS);
      long now = worker.head().freeSteps();
      deadline = now == steps ? deadline : System.nanoTime() + STILL_NANOS;
      steps = now;
    }
  }

  private void pauseOne() {
    if (pauses && exited == null && !hosted.isEmpty()) {
      List<Worker> running = List.copyOf(hosted.keySet());
      Worker worker = running.get(random.nextInt(running.size()));
      awaitMoment(worker);
      worker.jvm().setPaused(true);
      LockSupport.parkNanos(random.nextLong(2_000_000, 30_000_000));
      worker.jvm().setPaused(false);
    }
  }

  private void awaitEnd(Predicate<FreeTrial> finished) {
    long quietSince = System.nanoTime();
    while (exited == null && !trials.stream().allMatch(finished.or(FreeTrial::hasFailed))) {
      context.checkTime();
      LockSupport.parkNanos(1_000_000);
      if (readReports(true)) {
        quietSince = System.nanoTime();
      } else if (System.nanoTime() - quietSince > context.silence().toNanos()) {
        throw silence();
      }
    }
  }

  private InconclusiveException silence() {
    return new InconclusiveException(
        "a life took no step for "
            + context.limits().silenceSeconds()
            + " s (limits.silence): it is stopped, or loops or blocks without touching shared memory");
  }

  /** Returns whether any trial came nearer to its verdict. */
  private boolean readReports(boolean expectAlive) {
    boolean moved = false;
    for (Map.Entry<Worker, Map<Integer, HostedLife>> host : hosted.entrySet()) {
      Worker worker = host.getKey();
      boolean ended = expectAlive && worker.jvm().hasEnded();
      for (Report report : worker.news()) {
        HostedLife life = host.getValue().get(report.life());
        if (life == null) {
          throw new InconclusiveException("a life moved after it had finished");
        }
        if (report.kind() == Report.Kind.EXITING) {
          exit(life, worker.exitByUser(List.of(report)));
        }
        moved |= life.trial().accept(life.process(), report);
        if (report.entry() instanceof Entry.Finished || report.entry() instanceof Entry.Failed) {
          host.getValue().remove(report.life());
          worker.lifeEnded();
        }
      }
      if (ended && exited == null) {
        String how = worker.exitByUser(List.of());
        if (host.getValue().size() != 1) {
          throw new InconclusiveException(
              "a life " + how + "; with lanes: 1 or step control, the verdict says which");
        }
        exit(host.getValue().values().iterator().next(), how);
      }
    }
    return moved;
  }

  private void exit(HostedLife life, String how) {
    exited = life.trial();
    life.trial().add(Long.MAX_VALUE, new Entry.Failed(life.process(), how));
  }
}
