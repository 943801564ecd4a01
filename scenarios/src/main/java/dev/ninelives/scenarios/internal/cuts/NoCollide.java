package dev.ninelives.scenarios.internal.cuts;

import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;

/** A slow process returns its round's decision, which a later round has already missed. */
final class NoCollide extends CutFigure {
  NoCollide(Memory memory, Parameters parameters) {
    super(memory, parameters);
  }

  @Override
  boolean collides(int process, int k) {
    return false;
  }
}
