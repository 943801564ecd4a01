package dev.ninelives.harness.internal.check;

import dev.ninelives.objects.Memory;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;

/** Validity and agreement. It remembers the first decision, but not who made it. */
record Decisions(List<Long> proposals, long first) implements Monitor {
  Decisions(List<Long> proposals) {
    this(proposals, Memory.EMPTY);
  }

  @Override
  public Monitor after(Entry entry) {
    if (!(entry instanceof Entry.Decided decided)) {
      return this;
    }
    long value = decided.value();
    if (!proposals.contains(value)) {
      return Monitor.broken(Property.VALIDITY, claim(decided) + ", which nobody proposed");
    }
    if (first == Memory.EMPTY) {
      return new Decisions(proposals, value);
    }
    return first == value
        ? this
        : Monitor.broken(Property.AGREEMENT, claim(decided) + " after " + first + " was decided");
  }

  /** Names both sides of a disagreement, which takes the whole trace. */
  static String disagreement(List<Entry> entries) {
    List<Entry.Decided> decisions =
        entries.stream()
            .filter(Entry.Decided.class::isInstance)
            .map(Entry.Decided.class::cast)
            .toList();
    Entry.Decided first = decisions.get(0);
    Entry.Decided last = decisions.get(decisions.size() - 1);
    return claim(first)
        + ", then "
        + (first.process() == last.process() ? Notation.value(last.value()) : claim(last));
  }

  private static String claim(Entry.Decided decided) {
    return "p" + decided.process() + " decided " + Notation.value(decided.value());
  }
}
