package dev.ninelives.harness.internal.explore.learn;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.instrument.Hooks;
import dev.ninelives.harness.internal.explore.instrument.RewritingLoader;
import dev.ninelives.harness.internal.explore.instrument.Suspend;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.Workload;
import dev.ninelives.objects.internal.GivenParameters;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Host;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run of one life: it is handed the responses that lead to a known state and one more, and is
 * stopped at the step after that.
 */
final class Run implements Host {
  private static final int MOST_FRAMES = 1_000;
  private static final StackWalker STACK =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

  private final int process;
  private final int lifeNumber;
  private final IntFunction<List<Object>> acknowledgements;
  private final Set<Question> asked = EnumSet.noneOf(Question.class);
  private final Entry.ObjectStep[] steps;
  private final long[] responses;
  private final List<Entry> notes = new ArrayList<>();
  private final Suspend suspend = new Suspend();
  private int taken;
  private int firstOfCall;
  private boolean operationOpen;
  private boolean stopped;
  private Entry.@Nullable ObjectStep pending;
  private @Nullable Throwable place;
  private int usersFrames;

  /**
   * Prepares to answer the step of {@code from}, or with null to run up to the first step.
   *
   * @param acknowledgements the list that a response to {@code acknowledged()} stands for
   */
  Run(
      int process,
      int lifeNumber,
      @Nullable LocalState from,
      long response,
      IntFunction<List<Object>> acknowledgements) {
    this.process = process;
    this.lifeNumber = lifeNumber;
    this.acknowledgements = acknowledgements;
    int length = from == null ? 0 : from.depth + 1;
    steps = new Entry.ObjectStep[length];
    responses = new long[length];
    long answer = response;
    for (LocalState state = from; state != null; state = state.parent) {
      steps[state.depth] = state.pending();
      responses[state.depth] = answer;
      answer = state.response;
    }
  }

  /** Says whether a class is part of ninelives, the same in all lives. */
  static boolean isInert(Class<?> type) {
    return Steps.class.isAssignableFrom(type) || type == GivenParameters.class;
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    requireRunning();
    if (Hooks.called) {
      Hooks.called = false;
      firstOfCall = taken;
    }
    if (taken < steps.length) {
      Entry.ObjectStep known = steps[taken];
      if (known.object() == object
          && known.operation() == operation
          && known.a() == a
          && known.b() == b
          && known.c() == c) {
        return responses[taken++];
      }
    }
    if (operation == Operation.IS_ALIVE) {
      asked.addAll(List.of(Question.NUMBER, Question.IS_ALIVE));
    }
    pending = new Entry.ObjectStep(process, object, operation, a, b, c, 0, "");
    place = new Throwable();
    usersFrames = STACK.walk(frames -> countUsersFrames(frames.iterator()));
    stopped = true;
    throw suspend;
  }

  @Override
  public void note(Entry entry) {
    requireRunning();
    operationOpen =
        entry instanceof Entry.Invoked || (operationOpen && !(entry instanceof Entry.Returned));
    if (taken == steps.length) {
      notes.add(entry);
    }
  }

  @Override
  public int lifeNumber() {
    asked.add(Question.NUMBER);
    return lifeNumber;
  }

  @Override
  public List<Object> acknowledged() {
    asked.add(Question.ACKNOWLEDGED);
    return acknowledgements.apply((int) take(NO_OBJECT, Operation.ACKNOWLEDGED, 0, 0, 0));
  }

  Set<Question> asked() {
    return asked;
  }

  void fail(String how) {
    note(new Entry.Failed(process, how));
  }

  /** Ends the life here. */
  Suspend stop() {
    stopped = true;
    return new Suspend();
  }

  /** Returns the entries since the last response. */
  List<Entry> notes() {
    return notes;
  }

  boolean reachedStep() {
    return pending != null;
  }

  /** Returns the step at which the life was stopped. Finding its site takes some time. */
  Entry.ObjectStep pending() {
    Entry.ObjectStep step = requireNonNull(pending);
    String site = Sites.of(requireNonNull(place).getStackTrace());
    return new Entry.ObjectStep(
        process, step.object(), step.operation(), step.a(), step.b(), step.c(), 0, site);
  }

  /**
   * Throws an {@link InconclusiveException} if the life did not do what it did before, or cannot be
   * followed.
   */
  void requireFollowed(Layout layout) {
    Trace names = new Trace(layout, List.of());
    if (taken < steps.length) {
      throw new InconclusiveException(
          "the code is not deterministic: after the same responses, step "
              + (taken + 1)
              + " of "
              + names.nameOf(process)
              + " was "
              + describe(names, steps[taken])
              + " in one run and "
              + (reachedStep() ? describe(names, pending()) : "missing")
              + " in another");
    }
    if (suspend.frames() > MOST_FRAMES) {
      throw new InconclusiveException(
          names.nameOf(process)
              + " takes steps more than "
              + Text.count(MOST_FRAMES, "call")
              + " deep ("
              + pending().site()
              + "): write the retry as a loop, so that its states repeat");
    }
  }

  /**
   * Returns the root of all that the life's future depends on, or null if part of its stack is out
   * of sight. One call of the API may take several steps: its state follows from its arguments and
   * from the responses that it has had. An operation left open fails a life at its end, even one
   * that no longer holds its {@code Life}.
   */
  @Nullable Object state(Object protocol) {
    if (usersFrames != suspend.frames()) {
      return null;
    }
    return new Object[] {
      suspend.stack(),
      Arrays.copyOfRange(responses, firstOfCall, taken),
      protocol,
      new int[] {lifeNumber, operationOpen ? 1 : 0}
    };
  }

  private static String describe(Trace names, Entry.ObjectStep step) {
    return Automata.call(names, step) + " (" + step.site() + ")";
  }

  private void requireRunning() {
    if (stopped) {
      throw new Suspend(); // Code of the JDK has swallowed the first one.
    }
  }

  /** Returns -1 if a frame of the JDK, whose state cannot be seen, is among them. */
  private static int countUsersFrames(Iterator<StackWalker.StackFrame> frames) {
    int count = 0;
    while (frames.hasNext()) {
      Class<?> type = frames.next().getDeclaringClass();
      if (type == Instance.class) {
        break;
      }
      if (type.getClassLoader() instanceof RewritingLoader) {
        count += type.isHidden() ? 0 : 1; // The class behind a lambda only forwards.
      } else if (type != Workload.class
          && (count > 0 || !type.getName().startsWith("dev.ninelives."))) {
        return -1;
      }
    }
    return count;
  }
}
