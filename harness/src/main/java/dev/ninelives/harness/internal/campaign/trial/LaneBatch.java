package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.worker.Worker;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.wire.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Trials under step control that share their JVMs. In each round the first trials that can move get
 * their next grants. When all are waiting for their k-th crash, one SIGKILL delivers it.
 */
final class LaneBatch {
  /**
   * A life holds a thread from its first step until it ends or only waits for its kill, so the
   * fewer trials are under way at once, the fewer threads are started. A round's orders also fit a
   * socket's buffer, so a stopped worker cannot block the sender.
   */
  private static final int MOST_ORDERS_IN_A_ROUND = 200;

  /** Stands for a life that has not started, has ended, or only waits for its kill. */
  private static final int NO_LIFE = -1;

  private final TrialContext context;
  private final Room room;
  private final Placement placement;
  private final LazyStarts quiet;
  private final Consumer<Ended> sink;
  private final List<Strategy.Plan> postponed = new ArrayList<>();

  // An open trial is in one of these, unless it is in the present round.
  private final Deque<Lane> ready = new ArrayDeque<>();
  private final Deque<Lane> awaitingKill = new ArrayDeque<>();

  private final Set<Worker> finished = new HashSet<>();
  private final Map<Strategy.Plan, String> blocked = new HashMap<>();
  private int openEntries;
  private int blockedLives;
  private int crashesSoFar;
  private @Nullable LostWorker lostWorker;
  private boolean crowded;

  /** Past one of these, some trials wait for a later batch, so that memory stays flat. */
  record Room(int openEntries, int blockedLives) {
    static final Room USUAL = new Room(1_000_000, 6_000);
  }

  /** A trial that has ended, and its slice of the region. */
  record Ended(Trial trial, Outcome outcome, int slice) {}

  /**
   * A life took its worker down with it, so the batch could not go on.
   *
   * @param hang why the verdict is open, or null if the life exited and its trial has ended
   */
  record LostWorker(@Nullable String hang) {}

  /**
   * One trial's place in the batch: its slice, and for each process the host and the number of its
   * present life.
   */
  private static final class Lane {
    final Trial trial;
    final int slice;
    final Worker[] hosts;
    final int[] lives;
    int entries;
    boolean hung;
    @Nullable String blockedAt;

    Lane(Trial trial, int slice, int withAudit) {
      this.trial = trial;
      this.slice = slice;
      hosts = new Worker[withAudit];
      lives = new int[withAudit];
      Arrays.fill(lives, NO_LIFE);
    }
  }

  private record SentOrder(Lane lane, Order order, List<Entry> entries) {}

  LaneBatch(
      TrialContext context,
      Room room,
      Placement placement,
      LazyStarts quiet,
      List<Trial> trials,
      Consumer<Ended> sink) {
    this.room = room;
    this.quiet = quiet;
    this.context = context;
    this.placement = placement;
    this.sink = sink;
    int withAudit = context.processes() + 1;
    for (Trial trial : trials) {
      ready.add(new Lane(trial, ready.size(), withAudit));
    }
  }

  /** Runs until every trial has ended or is {@link #postponed}. */
  void run() {
    while (openTrials() > 0 && lostWorker == null) {
      context.checkTime();
      if (ready.isEmpty()) {
        kill();
      } else {
        round();
        makeRoom();
      }
    }
    postpone(openTrials());
    placement.endOrderly();
  }

  /** Returns the trials that must be run again from their start. */
  List<Strategy.Plan> postponed() {
    return postponed;
  }

  @Nullable LostWorker lostWorker() {
    return lostWorker;
  }

  /** Returns the trials that were postponed because a life blocked on a lock, and where. */
  Map<Strategy.Plan, String> blocked() {
    return blocked;
  }

  /** Says whether the trials were too long for so many lanes. */
  boolean wasCrowded() {
    return crowded;
  }

  private int openTrials() {
    return ready.size() + awaitingKill.size();
  }

  private void round() {
    Deque<Lane> moving = new ArrayDeque<>();
    List<SentOrder> sentOrders = new ArrayList<>();
    Map<Worker, List<SentOrder>> byWorker = new LinkedHashMap<>();
    while (!ready.isEmpty() && sentOrders.size() < MOST_ORDERS_IN_A_ROUND) {
      Lane lane = ready.pop();
      List<Move.Grant> grants = grants(lane);
      for (Move.Grant grant : grants) {
        SentOrder sent = toSend(lane, grant);
        sentOrders.add(sent);
        byWorker.computeIfAbsent(lane.hosts[grant.process()], w -> new ArrayList<>()).add(sent);
      }
      if (!grants.isEmpty()) {
        moving.push(lane);
      } else if (lane.trial.outcome() != null || lane.trial.awaitsKill()) {
        file(lane);
      } else {
        throw new IllegalStateException("a trial neither moves nor waits for its crash");
      }
    }
    byWorker.forEach((worker, own) -> worker.order(own.stream().map(SentOrder::order).toList()));
    Set<Lane> unrun = new HashSet<>();
    byWorker.forEach((worker, own) -> collect(worker, own, unrun));
    for (SentOrder sent : sentOrders) {
      Trial trial = sent.lane().trial;
      if (sent.entries().isEmpty() && lostWorker == null) {
        if (sent.order().steps() > 0 && sent.order().stopAt() == 0) {
          throw new InconclusiveException("a worker took no step when it was told to");
        }
        quiet.add(sent.order().process(), sent.order().number());
      }
      if (unrun.isEmpty() || !unrun.contains(sent.lane())) {
        sent.entries().forEach(trial::accept);
        trial.settle(sent.order().process());
        sent.lane().entries += sent.entries().size();
        openEntries += sent.entries().size();
      }
    }
    placement.endIfUnshared(finished);
    finished.clear();
    moving.stream().filter(lane -> !lane.hung).forEach(this::file);
  }

  /**
   * Returns a trial's next grants. It places new lives, and starts only those that must start now.
   */
  private List<Move.Grant> grants(Lane lane) {
    Trial trial = lane.trial;
    List<Move.Grant> grants = trial.advance();
    if (grants.isEmpty() || grants.get(0).steps() > 0) {
      return grants;
    }
    List<Move.Grant> births = new ArrayList<>();
    for (Move.Grant birth : grants) {
      int process = birth.process();
      lane.hosts[process] = placement.host(trial.victims(), trial.state().crashes(), process);
      if (!quiet.has(process, trial.state().lives().number(process))) {
        births.add(birth);
      }
    }
    return births.isEmpty() ? grants(lane) : births;
  }

  private SentOrder toSend(Lane lane, Move.Grant grant) {
    Trial trial = lane.trial;
    int process = grant.process();
    if (lane.lives[process] == NO_LIFE) {
      lane.lives[process] = lane.hosts[process].newLife();
      blockedLives++;
    }
    Order order = trial.order(grant, lane.lives[process], lane.slice);
    return new SentOrder(lane, order, new ArrayList<>());
  }

  /**
   * Fills in what came of a worker's orders, and adds to {@code unrun} the lanes whose order was
   * not carried out.
   */
  private void collect(Worker worker, List<SentOrder> sentOrders, Set<Lane> unrun) {
    boolean ended = false;
    boolean silent = false;
    try {
      worker.awaitReply(context.silence(), context::checkTime);
    } catch (ChildJvm.Ended e) {
      ended = true;
    } catch (Worker.Silent e) {
      silent = true;
    }
    List<Report> reports = worker.news();
    int next = 0;
    for (Report report : reports) {
      Entry entry = report.entry();
      Remark remark = report.remark();
      if (remark != null) {
        next = indexOf(report.life(), sentOrders, next);
        take(remark, worker, sentOrders.get(next).lane());
      } else if (entry != null) {
        next = indexOf(report.life(), sentOrders, next);
        sentOrders.get(next).entries().add(entry);
        if (entry instanceof Entry.Finished || entry instanceof Entry.Failed) {
          worker.lifeEnded();
          if (context.shape().files()) {
            finished.add(worker);
          }
          sentOrders.get(next).lane().lives[entry.process()] = NO_LIFE;
          blockedLives--;
        }
      }
    }
    if (ended || silent) {
      placement.markUnfit(worker);
      String exit = ended ? worker.exitByUser(reports) : null;
      blame(worker, sentOrders, exit, unrun);
    }
  }

  private void take(Remark remark, Worker worker, Lane lane) {
    if (remark.kind() == Remark.Kind.OTHER_FOLDER) {
      throw new SharedJvmException("a life touched the folder of another trial", remark.text());
    } else if (remark.kind() == Remark.Kind.BLOCKED) {
      placement.markUnfit(worker);
      lane.blockedAt = remark.text();
    } else if (remark.kind() == Remark.Kind.WORN_OUT) {
      placement.markUnfit(worker);
    }
    lane.trial.accept(remark);
  }

  private void blame(
      Worker worker, List<SentOrder> sentOrders, @Nullable String exit, Set<Lane> unrun) {
    int turn = worker.head().turn();
    if (sentOrders.stream().noneMatch(sent -> sent.order().life() == turn)) {
      throw new InconclusiveException(
          exit == null
              ? "a worker did not answer for "
                  + context.limits().silenceSeconds()
                  + " s (limits.silence)"
              : "a worker ended between steps: " + worker.jvm().describeEnd());
    }
    int index = indexOf(turn, sentOrders, 0);
    SentOrder culprit = sentOrders.get(index);
    sentOrders.subList(index + 1, sentOrders.size()).forEach(sent -> unrun.add(sent.lane()));
    int process = culprit.order().process();
    if (exit != null) {
      culprit.entries().add(new Entry.Failed(process, exit));
      lostWorker = lostWorker == null ? new LostWorker(null) : lostWorker;
      return;
    }
    String where = worker.where();
    unrun.add(culprit.lane());
    culprit.lane().hung = true;
    lostWorker =
        new LostWorker(
            new Trace(context.layout(), List.of()).nameOf(process)
                + " took no step for "
                + context.limits().silenceSeconds()
                + " s (limits.silence)"
                + (where.isEmpty()
                    ? ", and its worker does not answer"
                    : ": it loops or blocks without touching "
                        + (context.shape().files() ? "its folder" : "shared memory")
                        + ", at "
                        + where));
  }

  private static int indexOf(int life, List<SentOrder> sentOrders, int from) {
    for (int i = from; i < sentOrders.size(); i++) {
      if (sentOrders.get(i).order().life() == life) {
        return i;
      }
    }
    throw new InconclusiveException("a life moved when it was not its turn");
  }

  private void kill() {
    placement.crash(crashesSoFar++, () -> {});
    while (!awaitingKill.isEmpty()) {
      Lane lane = awaitingKill.removeLast();
      lane.trial.crash();
      file(lane);
    }
  }

  /** Puts a trial where it now belongs, and passes it on if it has ended. */
  private void file(Lane lane) {
    Outcome outcome = lane.trial.outcome();
    if (lane.blockedAt != null) {
      close(lane);
      blocked.put(lane.trial.plan(), lane.blockedAt);
      postponed.add(lane.trial.plan());
    } else if (outcome != null) {
      close(lane);
      sink.accept(new Ended(lane.trial, outcome, lane.slice));
    } else if (lane.trial.awaitsKill()) {
      abandon(lane, lane.trial.nextCrash()::takes);
      awaitingKill.add(lane);
    } else {
      ready.push(lane);
    }
  }

  private void close(Lane lane) {
    abandon(lane, process -> true);
    openEntries -= lane.entries;
  }

  /** Frees the threads of lives that will take no more steps. */
  private void abandon(Lane lane, IntPredicate processes) {
    for (int p = 0; p < lane.lives.length; p++) {
      if (lane.lives[p] != NO_LIFE && processes.test(p)) {
        lane.hosts[p].abandon(lane.lives[p]);
        lane.lives[p] = NO_LIFE;
        blockedLives--;
      }
    }
  }

  /** Postpones the trials that have not begun, or else half of all, if the batch is too full. */
  private void makeRoom() {
    if ((openEntries > room.openEntries() || blockedLives > room.blockedLives())
        && openTrials() > 1) {
      crowded = true;
      int notBegun = (int) ready.stream().filter(lane -> !lane.trial.hasBegun()).count();
      postpone(notBegun > 0 ? Math.min(notBegun, openTrials() - 1) : openTrials() / 2);
    }
  }

  private void postpone(int trials) {
    for (int i = 0; i < trials; i++) {
      Lane lane = ready.isEmpty() ? awaitingKill.removeLast() : ready.removeLast();
      close(lane);
      postponed.add(lane.trial.plan());
    }
  }
}
