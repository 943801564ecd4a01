package dev.ninelives.harness.internal.jvm.worker;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.ChildJvm;
import dev.ninelives.harness.internal.jvm.JvmCommand;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.wire.Decoder;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Journal;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Report;
import dev.ninelives.runner.internal.wire.Request;
import dev.ninelives.runner.internal.wire.Round;
import dev.ninelives.runner.internal.worker.WorkerMain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One worker JVM, as the harness sees it. */
public final class Worker implements AutoCloseable {
  private static final Duration WAIT = Duration.ofMillis(250);

  private final ChildJvm jvm;
  private final Path journalPath;
  private Journal.@Nullable Tail journal;
  private List<Integer> abandoned = new ArrayList<>();
  private int lives;
  private int endedLives;

  /** The worker has shown no sign of life for longer than it may. */
  public static final class Silent extends Exception {
    private static final long serialVersionUID = 1;
  }

  Worker(Backend backend, WorkFolder folder, JvmCommand command) {
    journalPath = folder.newPath("journal");
    List<String> arguments = List.of(journalPath.toString());
    jvm =
        new ChildJvm(
            backend,
            folder,
            new JvmCommand(command.options(), command.classPath(), command.mainClass(), arguments));
  }

  public ChildJvm jvm() {
    return jvm;
  }

  /** Returns a number for a life that is about to start here. */
  public int newLife() {
    return lives++;
  }

  /** Counts lives whose threads are free again. */
  public void lifeEnded() {
    endedLives++;
  }

  /** Returns how many lives hold a thread. */
  int openLives() {
    return lives - endedLives;
  }

  boolean hasHosted() {
    return lives > 0;
  }

  boolean isWornOut() {
    return lives > Integer.MAX_VALUE / 2;
  }

  /** Says, with the next orders, that a life which waits at a gate will get no more of them. */
  public void abandon(int life) {
    abandoned.add(life);
  }

  /** Sends a round's orders. */
  public void order(List<Order> orders) {
    Round round = new Round(abandoned, orders);
    abandoned = new ArrayList<>();
    rewind();
    send(Request.ROUND, round::write);
  }

  public void send(Request request, Consumer<Encoder> body) {
    Encoder message = new Encoder().constant(request);
    body.accept(message);
    jvm.send(message);
  }

  /**
   * Waits for a reply for as long as the journal shows that the worker moves.
   *
   * @param meanwhile runs between waits, and throws to give up
   */
  public Decoder awaitReply(Duration silence, Runnable meanwhile) throws ChildJvm.Ended, Silent {

    Journal.Head last = null;
    // Counted in waits and not by the clock, so that a pause of the harness itself is no silence.
    for (int quietWaits = 0; quietWaits < silence.dividedBy(WAIT); quietWaits++) {
      Decoder reply = jvm.receive(WAIT);
      if (reply != null) {
        return reply;
      }
      meanwhile.run();
      Journal.Head head = head();
      quietWaits = last == null || head.equals(last) ? quietWaits : -1;
      last = head;
    }
    throw new Silent();
  }

  public Journal.Head head() {
    try {
      return journal().head();
    } catch (IOException e) {
      throw new InconclusiveException("cannot read a worker's journal", e);
    }
  }

  /** Empties the journal, while the worker is idle. */
  public void rewind() {
    try {
      if (journal != null) {
        journal.rewind();
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot empty a worker's journal", e);
    }
  }

  /** Returns the new reports. If the worker has given up, it throws its reason. */
  public List<Report> news() {
    List<Report> reports;
    try {
      reports = journal().news();
    } catch (IOException e) {
      throw new InconclusiveException("cannot read a worker's journal", e);
    }
    for (Report report : reports) {
      if (report.kind() == Report.Kind.FAULT) {
        throw new InconclusiveException("a worker gave up: " + report.text());
      }
    }
    return reports;
  }

  /** Returns the line at which the life that has the turn is busy, or the empty string. */
  public String where() {
    try {
      send(Request.WHERE, message -> {});
      Decoder reply = jvm.receive(Duration.ofSeconds(1));
      return reply == null ? "" : reply.text();
    } catch (ChildJvm.Ended | IOException e) {
      return "";
    }
  }

  /**
   * Says how the user's code ended this worker, and throws if something else did.
   *
   * @param reports the last ones of its journal
   */
  public String exitByUser(List<Report> reports) {
    int status = jvm.awaitExit();
    for (Report report : reports) {
      if (report.kind() == Report.Kind.EXITING) {
        return "called System.exit("
            + status
            + ")"
            + (report.text().isEmpty() ? "" : " (" + report.text() + ")");
      }
    }
    // A signal, a worker's own fault, or a JVM that says why it stops: none of them is a verdict.
    if (status > 128
        || status == WorkerMain.FAULT_STATUS
        || jvm.output().contains("OutOfMemoryError")
        || jvm.output().contains("Java Runtime Environment")) {
      throw Interruption.orElse(status, "a worker ended unasked: " + jvm.describeEnd());
    }
    return "ended its JVM with exit status " + status;
  }

  /** Sends SIGKILL to all, and returns once each is reaped and is known to have died of it. */
  public static void killAll(Collection<Worker> victims) {
    for (Worker victim : victims) {
      if (victim.jvm.hasEnded()) {
        victim.news();
        throw Interruption.orElse(
            victim.jvm.awaitExit(), "a worker ended unasked: " + victim.jvm.describeEnd());
      }
    }
    victims.forEach(victim -> victim.jvm.kill());
    for (Worker victim : victims) {
      if (victim.jvm.awaitExit() != Backend.Running.KILLED) {
        throw new InconclusiveException(
            "a worker did not die of SIGKILL: " + victim.jvm.describeEnd());
      }
    }
  }

  @Override
  public void close() {
    try {
      jvm.close();
      if (journal != null) {
        journal.close();
      }
    } catch (IOException expected) {
      // It was only read.
    } finally {
      WorkFolder.delete(journalPath);
    }
  }

  private Journal.Tail journal() throws IOException {
    if (journal == null) {
      jvm.awaitStart();
      journal = new Journal.Tail(journalPath.toFile());
    }
    return journal;
  }
}
