package dev.ninelives.harness.internal.check;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;

/** Several monitors as one. The first in the list to break is the one reported. */
public record Monitors(List<Monitor> parts) implements Monitor {
  @Override
  @SuppressWarnings("ReferenceEquality") // Only saves a copy: most entries change no monitor.
  public Monitor after(Entry entry) {
    List<Monitor> changed = null;
    for (int i = 0; i < parts.size(); i++) {
      Monitor next = parts.get(i).after(entry);
      if (next instanceof Broken) {
        return next;
      }
      if (next != parts.get(i)) {
        changed = changed == null ? new ArrayList<>(parts) : changed;
        changed.set(i, next);
      }
    }
    return changed == null ? this : new Monitors(changed);
  }

  @Override
  public boolean watchesObjects() {
    return parts.stream().anyMatch(Monitor::watchesObjects);
  }
}
