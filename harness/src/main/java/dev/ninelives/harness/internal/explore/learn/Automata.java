package dev.ninelives.harness.internal.explore.learn;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.capture.Fingerprint;
import dev.ninelives.harness.internal.capture.Fingerprinter;
import dev.ninelives.harness.internal.capture.UnreadableStateException;
import dev.ninelives.harness.internal.explore.instrument.Hooks;
import dev.ninelives.harness.internal.explore.instrument.RewritingLoader;
import dev.ninelives.harness.internal.explore.instrument.Suspend;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.LifeIds;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.Thrown;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The automata of all processes, learnt as far as they have been asked about. The user's code runs
 * once for each local transition. One thread learns; others may only look on.
 */
public final class Automata {
  /** A run repeats all earlier steps of its life, so the cost of a life grows with its square. */
  private static final int MOST_STEPS = 25_000;

  private final Subject subject;
  private final Shape shape;
  private final ClassLoader loader;
  private final Fingerprinter fingerprinter = new Fingerprinter(Run::isInert);
  private final Statics statics = new Statics(fingerprinter);
  private final Hooks.Listener listener = new Listener();
  private final List<List<LocalState>> states = new ArrayList<>();
  private final Map<Key, LocalState> merged = new HashMap<>();
  private final Map<Long, Reaction> openings = new HashMap<>();
  private final Set<Question> asked = EnumSet.noneOf(Question.class);
  private final Numbering<List<Object>> acknowledgements = new Numbering<>();
  private @Nullable Run running;
  private @Nullable InconclusiveException refusal;
  private volatile @Nullable Activity activity;
  private volatile boolean leadsBack;
  private volatile String unseen = "";

  /** A thread that is in the user's code, and since when. */
  public record Activity(Thread thread, long sinceNanos) {}

  private record Key(int process, Fingerprint state, List<Entry> held) {}

  public Automata(Subject subject, Shape shape, RewritingLoader loader) {
    this.subject = subject;
    this.shape = shape;
    this.loader = loader;
    // They lie on the operand stack while a step's response is about to be printed.
    fingerprinter.pin(System.out);
    fingerprinter.pin(System.err);
    forget();
  }

  private void forget() {
    states.clear();
    merged.clear();
    openings.clear();
    leadsBack = false;
    for (int process = 0; process <= subject.processes(); process++) {
      LocalState ended = new LocalState(LocalState.ENDED, null, List.of(), null, 0, 0);
      states.add(new ArrayList<>(List.of(ended)));
    }
  }

  /**
   * Returns what lives have asked so far. Whichever method learns of another question forgets all
   * local states, and throws {@link Question.FirstAsked}.
   */
  public Set<Question> asked() {
    return Set.copyOf(asked);
  }

  /** Returns the response that stands for this answer to {@code acknowledged()}. */
  public int responseFor(List<Object> acknowledged) {
    return acknowledgements.numberOf(acknowledged);
  }

  /** Writes a step that has no response yet. */
  public static String call(Trace names, Entry.ObjectStep step) {
    String text = names.describe(step);
    return text.substring(0, text.lastIndexOf(')') + 1);
  }

  /**
   * Returns what a new life does before its first step.
   *
   * @param lifeNumber how many earlier lives the process had; 1 will do for all later lives, unless
   *     one has asked for its number
   */
  public Reaction opening(int process, int lifeNumber) {
    int number = shape.recovers() || asked.contains(Question.NUMBER) ? lifeNumber : 0;
    long key = LifeIds.of(process, number, subject.processes());
    Reaction opening = openings.get(key);
    if (opening == null) {
      opening = learn(process, number, null, 0);
      openings.put(key, opening);
    }
    return opening;
  }

  /** Returns what a life does when its pending step gets this response. */
  public Reaction react(LocalState from, long response) {
    Reaction reaction = from.reactions.get(response);
    if (reaction == null) {
      reaction = learn(from.pending().process(), from.lifeNumber, from, response);
      from.reactions.put(response, reaction);
    }
    return reaction;
  }

  /** Runs other code of the user's, such as a sequential model, under the same guards. */
  public <T> T guarded(Supplier<T> work) {
    requireAccepted();
    Hooks.listen(listener);
    activity = new Activity(Thread.currentThread(), System.nanoTime());
    try {
      return work.get();
    } finally {
      activity = null;
      requireAccepted();
    }
  }

  public @Nullable Activity activity() {
    return activity;
  }

  /** Says at no cost whether an automaton may have a cycle. */
  public boolean mayLoop() {
    return leadsBack;
  }

  /** Returns where states could not be merged, as a remark for the user, or nothing. */
  public String unseen() {
    return unseen;
  }

  /** Says whether an automaton has a cycle. If none has, neither has any execution of one life. */
  public boolean loops() {
    return leadsBack && states.stream().anyMatch(Automata::hasCycle);
  }

  /** Takes away the states that nothing leads to. Those on a cycle, or after one, are left. */
  private static boolean hasCycle(List<LocalState> all) {
    int[] incoming = new int[all.size()];
    for (LocalState state : all) {
      for (Reaction reaction : state.reactions.values()) {
        incoming[reaction.next().number()]++;
      }
    }
    List<LocalState> taken = new ArrayList<>();
    for (LocalState state : all) {
      if (incoming[state.number()] == 0) {
        taken.add(state);
      }
    }
    for (int i = 0; i < taken.size(); i++) {
      for (Reaction reaction : taken.get(i).reactions.values()) {
        if (--incoming[reaction.next().number()] == 0) {
          taken.add(reaction.next());
        }
      }
    }
    return taken.size() < all.size();
  }

  private Reaction learn(int process, int lifeNumber, @Nullable LocalState from, long response) {
    if (from != null && from.depth >= MOST_STEPS) {
      throw new InconclusiveException(
          "a life took "
              + Text.count(MOST_STEPS, "step")
              + " without repeating a state ("
              + from.pending().site()
              + "): look for a counter that grows without bound");
    }
    Run run = new Run(process, lifeNumber, from, response, acknowledgements::get);
    Object protocol = guarded(() -> live(run, process, lifeNumber > 0 && shape.recovers()));
    if (asked.addAll(run.asked())) {
      forget();
      throw new Question.FirstAsked();
    }
    List<Entry> entries = new ArrayList<>();
    if (from != null) {
      Entry.ObjectStep step = from.pending();
      entries.addAll(from.held());
      entries.add(
          new Entry.ObjectStep(
              process,
              step.object(),
              step.operation(),
              step.a(),
              step.b(),
              step.c(),
              step.operation() == Operation.ACKNOWLEDGED
                  ? acknowledgements.get((int) response).size()
                  : response,
              step.site()));
    }
    entries.addAll(run.notes());
    List<LocalState> known = states.get(process);
    if (!run.reachedStep()) {
      return new Reaction(List.copyOf(entries), known.get(LocalState.ENDED));
    }
    List<Entry> held = List.of();
    if (!entries.isEmpty() && entries.get(entries.size() - 1) instanceof Entry.Invoked) {
      held = List.of(entries.remove(entries.size() - 1));
    }
    // The audit's first state stays apart: it is the only one in which others may still crash.
    boolean opensAudit = from == null && process == subject.processes();
    Fingerprint state = opensAudit ? null : fingerprint(run, protocol);
    Key key = state == null ? null : new Key(process, state, held);
    LocalState next = key == null ? null : merged.get(key);
    if (next == null) {
      next = new LocalState(known.size(), run.pending(), held, from, response, lifeNumber);
      known.add(next);
      if (key != null) {
        merged.put(key, next);
      }
    } else if (from != null && next.depth <= from.depth) {
      leadsBack = true;
    }
    return new Reaction(List.copyOf(entries), next);
  }

  /** Returns the user's object, as the run has left it. */
  private Object live(Run run, int process, boolean recovering) {
    try {
      Instance instance = build();
      running = run;
      try {
        instance.live(process, recovering, run);
      } catch (Suspend expected) {
        // The run has all that it needs.
      } finally {
        running = null;
      }
      statics.requireUnchanged();
      run.requireFollowed(shape.layout());
      return instance.protocol();
    } catch (InconclusiveException e) {
      // It stands for good: another run might go well by chance.
      refusal = refusal == null ? e : refusal;
      throw e;
    }
  }

  private Instance build() {
    Instance instance;
    try {
      instance = new Instance(subject, loader);
    } catch (ClassNotFoundException | RuntimeException | LinkageError | AssertionError e) {
      throw new InconclusiveException(
          "building " + subject.className() + " threw " + Thrown.describe(e));
    }
    String difference = shape.layout().differenceFrom(instance.layout());
    if (difference != null) {
      statics.requireUnchanged();
      throw new InconclusiveException(
          "the constructor does not always declare the same objects: " + difference);
    }
    return instance;
  }

  private @Nullable Fingerprint fingerprint(Run run, Object protocol) {
    Object state = run.state(protocol);
    try {
      if (state != null) {
        return fingerprinter.of(state);
      }
      noteUnseen(run, "inside super(...) or a call from the JDK, such as forEach or a stream");
    } catch (UnreadableStateException e) {
      noteUnseen(run, "while the life holds a " + e.getMessage());
    }
    return null;
  }

  private void noteUnseen(Run run, String circumstance) {
    if (unseen.isEmpty()) {
      unseen =
          "the step at "
              + run.pending().site()
              + " is taken "
              + circumstance
              + ", so equal states are not recognised there";
    }
  }

  private void requireAccepted() {
    if (refusal != null) {
      throw refusal;
    }
  }

  private final class Listener implements Hooks.Listener {
    @Override
    public void exit(int status) {
      if (running == null) {
        throw stop(
            new InconclusiveException(
                "the code ends the JVM outside any life (" + Sites.current() + ")"));
      }
      running.fail("exited with status " + status + " (" + Sites.current() + ")");
      throw running.stop();
    }

    @Override
    public void refuse(String action) {
      String site = Sites.current();
      throw stop(
          new InconclusiveException(
              "the code "
                  + action
                  + (site.isEmpty() ? "" : " at " + site)
                  + ", which the explorer cannot model; code with files, clocks or threads of its own can be a FileWorkload"));
    }

    @Override
    public void initialized(Class<?> type) {
      int initializers = 0;
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        initializers += frame.getMethodName().equals("<clinit>") ? 1 : 0;
      }
      try {
        statics.initialized(type, initializers == 1);
      } catch (InconclusiveException e) {
        throw stop(e);
      }
    }

    private Suspend stop(InconclusiveException reason) {
      refusal = refusal == null ? reason : refusal;
      return running == null ? new Suspend() : running.stop();
    }
  }
}
