package dev.ninelives.scenarios.internal.cuts;

import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;

/** A later round ignores what earlier ones decided, so it may decide otherwise. */
final class NoAdopt extends CutFigure {
  NoAdopt(Memory memory, Parameters parameters) {
    super(memory, parameters);
  }

  @Override
  long adopt(int k, long value) {
    return value;
  }
}
