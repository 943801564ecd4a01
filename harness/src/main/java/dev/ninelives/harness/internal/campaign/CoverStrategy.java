package dev.ninelives.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.ScriptScheduler;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.explore.Cover;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;

/** Runs the explorer's covering traces, and holds each response against the one that it foresaw. */
final class CoverStrategy implements Strategy {
  private final Cover cover;
  private long next;

  CoverStrategy(Cover cover) {
    this.cover = cover;
  }

  @Override
  public long units() {
    return cover.traces();
  }

  @Override
  public Plan plan(long unit) {
    for (; next < unit; next++) {
      cover.next();
    }
    next++;
    Trace foreseen = requireNonNull(cover.next());
    return new Plan() {
      @Override
      public Scheduler scheduler() {
        return new ScriptScheduler(Script.of(foreseen), false);
      }

      @Override
      public void verify(List<Entry> entries) {
        requireSameStart(foreseen, entries);
      }
    };
  }

  @Override
  public String describe() {
    return "cover of all "
        + Text.count(cover.transitions(), "transition")
        + " of the explored graph";
  }

  /**
   * Throws an {@link InconclusiveException} that names the first entry of a real trial that was not
   * foreseen.
   */
  static void requireSameStart(Trace foreseen, List<Entry> real) {
    int events = 0;
    for (int i = 0; i < foreseen.entries().size(); i++) {
      Entry expected = foreseen.entries().get(i);
      events += expected.isEvent() ? 1 : 0;
      if (expected instanceof Entry.ObjectStep step
          && step.operation() == Operation.TIMED_OUT
          && step.process() == foreseen.layout().processes()) {
        return; // A schedule has no line for the audit's time-outs.
      }
      if (i >= real.size() || !alike(expected, real.get(i))) {
        throw new InconclusiveException(
            "the explorer and the real processes diverge at event "
                + events
                + ": it foresaw "
                + describe(foreseen, expected)
                + ", but "
                + (i >= real.size()
                    ? "the trial had ended"
                    : "there came " + describe(foreseen, real.get(i))));
      }
    }
  }

  private static boolean alike(Entry expected, Entry real) {
    if (expected instanceof Entry.ObjectStep step) {
      return real instanceof Entry.ObjectStep other && step.sameAs(other);
    }
    return expected instanceof Entry.Failed
        ? real instanceof Entry.Failed && real.process() == expected.process()
        : expected.equals(real);
  }

  private static String describe(Trace trace, Entry entry) {
    return trace.nameOf(entry.process()) + ": " + trace.describe(entry);
  }
}
