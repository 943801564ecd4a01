package dev.ninelives.harness.internal.crash;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.ObjectType;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The adversary of the paper's Assumptions 1 and 2, as an immutable value. The lowest-numbered
 * process crashes right after its first access to each test-and-set or consensus object, while the
 * budget lasts, and nobody crashes otherwise. Every process of a scenario takes part, so the victim
 * is p0. Inside a consensus scope, the access is the first step that is not on a register.
 *
 * @param accessed the objects and consensus scopes that the victim has accessed
 */
public record FirstAccessAdversary(Set<String> accessed) {
  public static final int VICTIM = 0;
  public static final FirstAccessAdversary START = new FirstAccessAdversary(Set.of());

  /** Returns the adversary after the crash that must follow this step, or null if none must. */
  public @Nullable FirstAccessAdversary strikeAfter(Entry.ObjectStep step, Layout layout) {
    if (step.process() != VICTIM || step.object() == Steps.NO_OBJECT) {
      return null;
    }
    Declaration object = layout.object(step.object());
    boolean scoped = !object.consensus().isEmpty();
    if (scoped ? object.type() == ObjectType.REGISTER : object.type() != ObjectType.TEST_AND_SET) {
      return null;
    }
    Set<String> more = new HashSet<>(accessed);
    return more.add(scoped ? object.consensus() : object.name())
        ? new FirstAccessAdversary(more)
        : null;
  }
}
