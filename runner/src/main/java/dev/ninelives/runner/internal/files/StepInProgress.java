package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.trace.FileAction;
import org.jspecify.annotations.Nullable;

/**
 * One access to the folder. From its beginning to its close, no other thread of the trial makes
 * one. It must be admitted before it is made.
 */
public final class StepInProgress implements AutoCloseable {
  private final FileLife life;
  private final LifeThread thread;
  private @Nullable FileAction action;
  private boolean counts;

  StepInProgress(FileLife life, LifeThread thread) {
    this.life = life;
    this.thread = thread;
  }

  /**
   * Waits at the gate, and says whether it had to. A read need not if no other process could change
   * what it reads, or if it only repeats many before it.
   *
   * @param file any number that tells the file from others
   * @param offset where in it, or -1
   */
  public boolean admit(boolean changes, String name, long file, long offset) {
    boolean repeats = !changes && thread.polling().read(name, file, offset, life.clock().nanos());
    counts = changes || (life.hasRivals() && !repeats);

    if (counts) {
      life.awaitGrant(changes);
    }
    return counts;
  }

  /** Says whether this thread was refused the same lock, and nothing has changed since. */
  public boolean repeatsRefusal(long file, long offset) {
    return thread.wasRefused(Polling.place(file, offset));
  }

  /** Returns how many bytes of this write a kill is to leave, or 0 if it is to be whole. */
  public int tornBytes(FileAction.Type type, long offset, long length) {
    int bytes = life.tornBytes();
    if (type == FileAction.Type.SYNC_WRITE && bytes == length) {
      return bytes; // All is written, and the power goes before it is flushed.
    }
    return bytes < length && (offset + bytes) % FileAction.tearsAt(type) == 0 ? bytes : 0;
  }

  /** Says what the access did. The last call counts. */
  public void did(FileAction what) {
    action = what;
  }

  /** Records the step. After a torn one it never returns. */
  @Override
  public void close() {
    FileAction done = action;
    if (done != null && done.type() == FileAction.Type.LOCK_REFUSED) {
      thread.refused(Polling.place(done.file(), done.offset()));
    }
    if (done != null && !done.type().changes()) {
      life.reads().add(done);
    }
    life.endStep(done != null && (counts || done.type().changes()) ? done : null);
    thread.waitIfPolling();
  }
}
