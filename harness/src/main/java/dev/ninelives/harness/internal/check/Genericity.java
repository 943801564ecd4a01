package dev.ninelives.harness.internal.check;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The paper's definition of genericity: a process that accessed a consensus object and then crashed
 * never accesses it again.
 *
 * @param scopes for each object, the consensus object that it is part of, or the empty string
 * @param accessed the accesses of the present lives
 * @param closed the accesses of lives that have crashed
 */
record Genericity(List<String> scopes, Set<Access> accessed, Set<Access> closed)
    implements Monitor {

  record Access(int process, String scope) {}

  Genericity(Layout layout) {
    this(layout.objects().stream().map(Declaration::consensus).toList(), Set.of(), Set.of());
  }

  @Override
  public Monitor after(Entry entry) {
    if (entry instanceof Entry.Crash crash) {
      Set<Access> open = new HashSet<>();
      Set<Access> nowClosed = new HashSet<>(closed);
      for (Access access : accessed) {
        (crash.takes(access.process()) ? nowClosed : open).add(access);
      }
      return new Genericity(scopes, open, nowClosed);
    }
    if (!(entry instanceof Entry.ObjectStep step)
        || step.object() == Steps.NO_OBJECT
        || scopes.get(step.object()).isEmpty()) {
      return this;
    }
    Access access = new Access(step.process(), scopes.get(step.object()));
    if (closed.contains(access)) {
      return Monitor.broken(
          Property.GENERICITY,
          "p" + step.process() + " accessed " + access.scope() + ", crashed, and did so again");
    }
    Set<Access> more = new HashSet<>(accessed);
    return more.add(access) ? new Genericity(scopes, more, closed) : this;
  }

  @Override
  public boolean watchesObjects() {
    return true;
  }
}
