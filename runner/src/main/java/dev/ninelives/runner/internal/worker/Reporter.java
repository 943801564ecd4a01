package dev.ninelives.runner.internal.worker;

import dev.ninelives.runner.internal.life.Thrown;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Encoder;
import dev.ninelives.runner.internal.wire.Journal;
import dev.ninelives.runner.internal.wire.Link;
import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.wire.Report;
import java.io.IOException;

/** A worker's two ways to the harness: the journal for what happened, the channel for "done". */
public final class Reporter {

  private final Link link;
  private final Journal journal;

  Reporter(Link link, Journal journal) {
    this.link = link;
    this.journal = journal;
  }

  public Journal journal() {
    return journal;
  }

  public void entry(int life, long time, Entry entry) {
    append(new Report(life, Report.Kind.ENTRY, time, entry, "", null));
  }

  public void remark(int life, Remark remark) {
    append(new Report(life, Report.Kind.REMARK, 0, null, "", remark));
  }

  void signal(int life, Report.Kind kind, long time, String text) {
    append(new Report(life, kind, time, null, text, null));
  }

  public void reply(Encoder message) {
    try {
      link.send(message);
    } catch (IOException e) {
      Runtime.getRuntime().halt(WorkerMain.FAULT_STATUS);
    }
  }

  public void fault(Throwable cause) {
    fault(cause instanceof OutOfMemoryError ? "it ran out of memory" : Thrown.describe(cause));
  }

  /** Says why this worker cannot go on, and halts it. */
  public void fault(String reason) {
    try {
      signal(-1, Report.Kind.FAULT, 0, reason);
    } finally {
      Runtime.getRuntime().halt(WorkerMain.FAULT_STATUS);
    }
  }

  /** A failure here must not reach the user's code, which might catch it or be blamed for it. */
  private void append(Report report) {
    try {
      journal.append(report);
    } catch (IOException | InternalError | OutOfMemoryError e) {
      System.err.println("the worker cannot write its journal: " + e);
      Runtime.getRuntime().halt(WorkerMain.FAULT_STATUS);
    }
  }
}
